// Who may talk to the browser host. Other users of the machine can reach its port, and so can any page in the browser.
import { timingSafeEqual } from 'node:crypto';

export interface Visitor {
  host: string | undefined;
  origin: string | undefined;
  /** The first part of the path. */
  token: string;
}

/** Any port, since an SSH tunnel may have another. A name that someone else's DNS points here is refused. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/** Why the request is refused, or null if it is not. */
export function refusal({ host, origin, token }: Visitor, secret: string): string | null {
  if (host === undefined || !LOOPBACK.test(host)) return 'Twinwell answers only at 127.0.0.1 or localhost.';
  if (origin !== undefined && origin !== `http://${host}`) return 'Twinwell answers only its own page.';
  const [given, wanted] = [Buffer.from(token), Buffer.from(secret)];
  if (given.length === wanted.length && timingSafeEqual(given, wanted)) return null;
  return 'The token is missing or out of date. Open the whole address that `twinwell serve` printed.';
}
