import { createServer, type Server } from 'node:http';
import sirv, { type Options } from 'sirv';

export interface ServeOptions {
  folder: string;
  host: string;
  /** 0 takes any free port. */
  port: number;
}

const FILE_OPTIONS: Options = {
  etag: true,
  setHeaders(response): void {
    response.setHeader('Cache-Control', 'no-cache');
    response.setHeader('X-Content-Type-Options', 'nosniff');
  },
};

export function serveApp({ folder, host, port }: ServeOptions): Promise<Server> {
  const server = createServer((request, response) => {
    // The app asks for no ranges, and sirv throws on one that runs backwards.
    request.headers.range = undefined;
    try {
      // sirv answers from a list of the folder, so no path can lead out of it. The list is made anew each time,
      // because a build or an upgrade may have replaced the files.
      sirv(folder, FILE_OPTIONS)(request, response);
    } catch {
      response.writeHead(503).end('The app’s files cannot be read. If it is being built, try again in a moment.');
    }
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, host, () => resolve(server));
  });
}
