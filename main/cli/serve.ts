// `twinwell serve`
import { startServer, type Server } from '../browser/server.ts';
import { messageOf } from '../error-message.ts';
import type { Service } from '../service.ts';
import { BadInput, EXIT } from './exit.ts';
import { note, onInterrupt, print } from './terminal.ts';

/** The same port each time keeps an SSH tunnel working, and keeps what the browser remembers for the page. */
export const USUAL_PORT = 8946;

async function listen(service: Service, pageFolder: string, port: number | undefined): Promise<Server> {
  try {
    return await startServer(service, pageFolder, port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return startServer(service, pageFolder, 0);
    throw new BadInput(`--port: Port ${port} cannot be used: ${messageOf(error)}.`);
  }
}

/** Serves until it is interrupted. */
export async function serve(service: Service, pageFolder: string, port: number | undefined): Promise<number> {
  const interrupted = new Promise<void>((resolve) => onInterrupt(resolve));
  const server = await listen(service, pageFolder, port);
  const { archiveError } = await service.api('command line', () => undefined).about();
  if (archiveError !== null) note(archiveError);
  note('Open this address in a browser. Ctrl-C stops Twinwell.');
  print(server.url);
  await interrupted;
  // The service first, so that a page hears how its run ended.
  const unstored = await service.close();
  if (unstored !== null) note(unstored);
  server.close();
  return EXIT.done;
}
