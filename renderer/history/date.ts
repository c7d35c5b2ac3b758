const FORMAT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** In the user's time zone. The archive is a file that others can write, so a date that is not one is shown as it is. */
export const dateText = (iso: string): string => (Number.isNaN(Date.parse(iso)) ? iso : FORMAT.format(new Date(iso)));
