// Puts the policy into force.
import { app, protocol, session } from 'electron';
import { pageFile, SECURITY_HEADERS } from '../page.ts';
import { claimParcel } from './parcels.ts';
import { isOwn, mayRequest, mayUse, PAGE_URL, SCHEME } from './policy.ts';

/** Must run before the app is ready. */
export function confineApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  for (const name of ['disable-background-networking', 'disable-component-update', 'no-proxy-server']) {
    app.commandLine.appendSwitch(name);
  }
  // Hints such as preconnect, and WebRTC, pass neither the page's policy nor `onBeforeRequest`. This stops addresses too.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('session-created', (created) => {
    // Spellcheck downloads a dictionary for each of its languages, even while it is off.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_, contents) => {
    const prevent = (event: { preventDefault(): void }): void => {
      event.preventDefault();
    };
    contents.on('will-frame-navigate', prevent).on('will-navigate', prevent).on('will-attach-webview', prevent);
    // Chromium goes to about:blank without asking.
    contents.on('did-navigate', (_, url) => {
      if (contents.getType() === 'window' && !isOwn(url)) contents.loadURL(PAGE_URL).catch(() => undefined);
    });
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    // With no proxy, this leaves WebRTC no UDP.
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
}

/** Must run before any window opens. */
export function confineSession(pageFolder: string): void {
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission, origin, { requestingUrl }) =>
    mayUse(permission, requestingUrl ?? origin),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, grant, { requestingUrl }) => {
    grant(mayUse(permission, requestingUrl));
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !mayRequest(url) });
  });
  defaultSession.on('will-download', (event) => {
    event.preventDefault();
  });
  // `onBeforeRequest` does not see every request for a file.
  protocol.handle('file', () => new Response(null, { status: 404 }));
  protocol.handle(SCHEME, async ({ url }) => {
    const parcel = claimParcel(url);
    if (parcel) {
      for (const [name, value] of Object.entries(SECURITY_HEADERS)) parcel.headers.set(name, value);
      return parcel;
    }
    const { body, ...init } = await pageFile(pageFolder, isOwn(url) ? new URL(url).pathname : '');
    return new Response(body, init);
  });
}
