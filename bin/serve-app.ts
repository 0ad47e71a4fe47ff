import { createServer, type Server } from 'node:http';
import sirv from 'sirv';

export interface ServeOptions {
  folder: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
}

export function serveApp({ folder, host, port }: ServeOptions): Promise<Server> {
  // Outside its dev mode sirv lists the folder once and answers from that list, so no path can lead out of it.
  const files = sirv(folder, {
    etag: true,
    setHeaders(response) {
      response.setHeader('Cache-Control', 'no-cache');
      response.setHeader('X-Content-Type-Options', 'nosniff');
    },
  });
  const server = createServer(files);
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, host, () => resolve(server));
  });
}
