import { createServer } from 'node:net';

export async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as any;
  await new Promise((resolve) => server.close(resolve));
  return port;
}
