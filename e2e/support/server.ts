import { fileURLToPath } from 'node:url';
import { serveApp } from '../../bin/serve-app.ts';

export const APP_FOLDER = fileURLToPath(new URL('../../dist/app', import.meta.url));

/** Serves a folder on loopback, as the launcher does. */
export async function startServer(folder = APP_FOLDER, port = 0) {
  const server = await serveApp({ folder, host: '127.0.0.1', port });
  const address = server.address() as { port: number };
  return {
    port: address.port,
    url: `http://127.0.0.1:${address.port}/`,
    stop: () =>
      new Promise((resolve) => {
        server.close(resolve);
        server.closeAllConnections();
      }),
  };
}
