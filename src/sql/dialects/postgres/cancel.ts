import { connect } from 'node:net';
import type { PoolClient } from 'pg';

const CANCEL_REQUEST = 80877102;
const MAX_WAIT = 1000;

/** What the server told the driver when it connected. The driver's types leave some of it out. */
export type Session = PoolClient & { host: string; port: number; processID: number; secretKey: number };

/** Asks the server to end the session's query. A pooler passes that on, but only while the session is open. */
export function cancelQuery({ host, port, processID, secretKey }: Session): Promise<void> {
  const message = Buffer.alloc(16);
  [16, CANCEL_REQUEST, processID, secretKey].forEach((number, at) =>
    message.writeInt32BE(number | 0, 4 * at),
  );
  return new Promise((resolve) => {
    const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(MAX_WAIT, () => socket.destroy());
    // If it fails, the server is out of reach, and the session is closed anyway.
    socket.on('error', () => {}).on('close', () => resolve());
    socket.resume().write(message);
  });
}
