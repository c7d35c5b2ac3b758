// The built window's files, as both hosts serve them.
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

/** Styles may be inline because KaTeX and CodeMirror write them so. No script may, and nothing may come from outside. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-DNS-Prefetch-Control': 'off',
};

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
  ['.woff', 'font/woff'],
  ['.ttf', 'font/ttf'],
]);

/** No part starts with a dot or holds an escape, so no path can leave the folder. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

export async function pageFile(folder: string, urlPath: string): Promise<PageFile> {
  const path = urlPath === '/' ? '/index.html' : urlPath;
  const type = TYPES.get(extname(path));
  const body = type && PLAIN_PATH.test(path) && (await readFile(join(folder, path)).catch(() => undefined));
  return body
    ? { status: 200, headers: { ...SECURITY_HEADERS, 'Content-Type': type }, body }
    : { status: 404, headers: { ...SECURITY_HEADERS, 'Content-Type': 'text/plain' }, body: 'Not found.' };
}
