/** The window's calls, and the host's events. */
export const CALL_CHANNEL = 'twinwell:call';
export const EVENT_CHANNEL = 'twinwell:event';
