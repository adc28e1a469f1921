import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { WcfError } from '../errors.js';
import { UsageError } from './arguments.js';
import { exitSoon } from './exit.js';

export const LISTEN_OPTIONS = {
  port: { type: 'string', default: '3000' },
  host: { type: 'string', default: '127.0.0.1' },
} as const;

export const LISTEN_USAGE = `  --port N            The port; 0 picks a free one (default: 3000)
  --host ADDRESS      The address to bind (default: 127.0.0.1)
`;

export interface Address {
  port: number;
  host: string;
}

export function addressOf({ port, host }: { port: string; host: string }): Address {
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) {
    throw new UsageError(`--port takes a number from 0 to 65535, not "${port}"`);
  }
  return { port: Number(port), host };
}

export async function listen(app: FastifyInstance, { port, host }: Address): Promise<void> {
  // Browsers ask for it unbidden, and report a 404 as an error.
  app.get('/favicon.ico', (_request, reply) => reply.code(204).send());
  try {
    await app.listen({ port, host });
  } catch (error) {
    await app.close();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new WcfError(
      'WCF_CLI_PORT_IN_USE',
      `The port ${port} is in use. Choose another with --port, or let --port 0 pick one`,
      {
        cause: error,
      },
    );
  }
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close().then(exitSoon));
  const bound = (app.server.address() as AddressInfo).port;
  process.stdout.write(`Listening on http://${host.includes(':') ? `[${host}]` : host}:${bound}\n`);
}
