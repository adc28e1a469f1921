import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach } from 'vitest';

/** The built command; `npm test` builds first. */
const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export function runWcf(
  args: string[],
  options = {},
): Promise<{ status: number; stdout: string; stderr: string }> {
  return new Promise((resolve) =>
    execFile(process.execPath, [COMMAND, ...args], options, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout: String(stdout), stderr: String(stderr) }),
    ),
  );
}

const running: any[] = [];
const shared: any[] = [];
async function end(children) {
  for (const child of children.splice(0)) {
    if (child.exitCode === null && child.signalCode === null && child.kill()) await once(child, 'exit');
  }
}
afterEach(() => end(running));
afterAll(() => end(shared));

/** Starts a Node.js program that prints "Listening on URL". It is ended after the test, or if it is shared, after the file. */
export async function startServer(args: string[], options = {}, { isShared = false } = {}) {
  const child = spawn(process.execPath, args, options);
  (isShared ? shared : running).push(child);
  const output = { stdout: '', stderr: '' };
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const url: string = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const match = /^Listening on (http:\S+)\n/m.exec((output.stdout += chunk));
      if (match) resolve(match[1]);
    });
    child.on('exit', () => reject(new Error(`The server ended: ${output.stderr}`)));
  });
  return { url, output, child, app: overHttp(url) };
}

export const startWcf = (args: string[], options = {}) =>
  startServer([COMMAND, ...args, '--port', '0'], options);

/** Lets a Client talk to a real server as it does to `app.inject`. */
export function overHttp(base: string) {
  return {
    async inject({ url, method, payload, headers }) {
      const response = await fetch(base + url, { method, body: payload, headers, redirect: 'manual' });
      const cookies = response.headers.getSetCookie().map((line) => {
        const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
        return { name, value };
      });
      return {
        statusCode: response.status,
        headers: Object.fromEntries(response.headers),
        cookies,
        body: await response.text(),
      };
    },
  };
}
