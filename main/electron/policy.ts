// What the window may do, as pure functions that deny by default.

export const SCHEME = 'twinwell';
export const PAGE_URL = `${SCHEME}://app/`;

/** Whether an address is the app's own page or one of its files. */
export function isOwn(url: string | undefined): boolean {
  return url?.startsWith(PAGE_URL) ?? false;
}

/** Nothing that would touch the network or the disk. */
export function mayRequest(url: string): boolean {
  return isOwn(url) || ['data:', `blob:${PAGE_URL}`, 'devtools://devtools/'].some((start) => url.startsWith(start));
}

/** The page may put a figure on the clipboard, but not read from it. */
export function mayUse(permission: string, url: string | undefined): boolean {
  return permission === 'clipboard-sanitized-write' && isOwn(url);
}
