import { Agent, request } from 'node:http';

const agent = new Agent({ keepAlive: true });
const REQUEST_TIMEOUT_MS = 10_000;

export interface Answer {
  status: number;
  location: string | undefined;
  html: string;
}

/** One browser's cookie, over keep-alive HTTP on loopback. */
export class User {
  #cookie = '';

  /** A GET, or with `body` a POST. Redirects are left to the caller. */
  send(port: number, path: string, body?: string): Promise<Answer> {
    const headers = {
      cookie: this.#cookie,
      ...(body && { 'content-type': 'application/x-www-form-urlencoded' }),
    };
    const method = body ? 'POST' : 'GET';
    return new Promise((resolve, reject) => {
      const sent = request({ host: '127.0.0.1', port, path, method, headers, agent }, (response) => {
        this.#cookie = response.headers['set-cookie']?.[0]?.split(';')[0] ?? this.#cookie;
        let html = '';
        response
          .setEncoding('utf8')
          .on('data', (text: string) => (html += text))
          .on('error', reject)
          .on('end', () =>
            resolve({ status: response.statusCode!, location: response.headers.location, html }),
          );
      });
      sent.setTimeout(REQUEST_TIMEOUT_MS, () => sent.destroy(new Error(`${method} ${path} got no answer`)));
      sent.on('error', reject).end(body);
    });
  }
}

export function tokenOf(html: string): string {
  const token = /name="_wcf" value="([^"]+)"/.exec(html)?.[1];
  if (!token) throw new Error(`The page has no token: ${html.slice(0, 500)}`);
  return token;
}
