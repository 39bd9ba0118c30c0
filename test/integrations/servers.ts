// Serves views through each framework, over HTTP on the loopback address.
import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type RequestOptions } from 'node:http';
import { buffer } from 'node:stream/consumers';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { onTestFinished } from 'vitest';
import { useNatleaf } from '../../src/integrations/express.js';
import natleaf from '../../src/integrations/fastify.js';

export const EXPRESSES = [
  ['Express 5', express5],
  ['Express 4', express4],
] as const;

/** Serves a request listener for one test. Paths are sent exactly as they are given. */
export async function serve(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as { port: number };
  const send = (path = '/', options: RequestOptions = {}) =>
    request({ ...options, host: '127.0.0.1', port, path, agent: false }).end();
  const open = async (path?: string, options?: RequestOptions) =>
    (await once(send(path, options), 'response'))[0] as IncomingMessage;
  const get = async (path?: string, options?: RequestOptions) => {
    const response = await open(path, options);
    const bytes = await buffer(response);
    return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
  };
  return { origin: `http://127.0.0.1:${port}`, send, open, get };
}

/**
 * `handler` gets the response or reply, and answers every path under `mount`. The error handler notes each error, and
 * answers with its code.
 */
function withExpress(express) {
  return async (engine, handler, { mount = '/', ...options } = {}) => {
    const errors: Error[] = [];
    const app = express();
    useNatleaf(app, engine, options);
    app.use((req, res) => void handler(res, req));
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters.
    app.use((error, req, res, next) => {
      errors.push(error);
      res.status(500).end(error.code ?? error.message);
    });
    return { errors, ...(await serve(express().use(mount, app))) };
  };
}

async function withFastify(engine, handler, { mount = '', ...options } = {}) {
  const errors: Error[] = [];
  const app = Fastify();
  const routes = async (scope) => {
    await scope.register(natleaf, { engine, ...options });
    scope.setErrorHandler((error, request, reply) => {
      errors.push(error);
      reply.code(500).send(Buffer.from(error.code ?? error.message));
    });
    scope.get('/*', async (request, reply) => handler(reply, request));
  };
  await app.register(routes, { prefix: mount }).ready();
  return { errors, ...(await serve(app.routing)) };
}

export const FRAMEWORKS = [
  ...EXPRESSES.map(([name, express]) => [name, withExpress(express)] as const),
  ['Fastify', withFastify] as const,
];
