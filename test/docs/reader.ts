import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { startServer } from '../support/cli.js';
import { CHECKOUT, projectWith } from '../support/project.js';
import { sectionsOf, type Block } from './markdown.js';

/** Runs commands as a shell would, with the built `wcf`. `npx` is left out, so that nothing is ever fetched. */
export function shell(commands: string, cwd: string) {
  const prelude = 'set -e; wcf() { node "$CHECKOUT/dist/cli/main.js" "$@"; }; npx() { "$@"; }';
  const env = { ...process.env, CHECKOUT, npm_config_update_notifier: 'false' };
  return promisify(execFile)('sh', ['-c', `${prelude}\n${commands}`], { cwd, env });
}

const CREATE = /Create `(.+?)`:$/;
const CHANGE = /In `(.+?)`, (above|below|replace) the line with `(.+?)`(?:, add)?:$/;

const quotesIn = (prose: string) =>
  [...prose.replace(/`.*?`/g, '').matchAll(/"(.+?)"/g)].map(([, text]) => text);

/** Follows a guide section by section, in the application that `wcf new` writes. */
export class Reader {
  readonly folder = join(projectWith({}), 'shop');
  url = '';
  readonly #unread;
  #server;

  constructor(doc: string) {
    this.#unread = sectionsOf(doc).filter(({ blocks, prose }) => blocks.length + quotesIn(prose).length > 0);
  }

  /** The sections with a block or a quoted promise that no step has taken. */
  get unread() {
    return this.#unread.map(({ anchor }) => anchor);
  }

  /** In place of `npm install`, the folder above has links to the built package and Fastify. */
  async createApplication() {
    await shell('wcf new shop', dirname(this.folder));
    await this.#restart();
  }

  /**
   * Makes the section's edits, and then does what its text says. `act` gets the other blocks, which it must
   * take, and `sees`, which it must call for each text that the section quotes.
   */
  async step(anchor: string, act) {
    expect(this.unread[0]).toBe(anchor);
    const { blocks, prose } = this.#unread.shift();
    const others = blocks.filter((block) => !this.#edit(block)).map(({ code }) => code);
    if (blocks.some(({ language, lead }) => language === 'js' && !lead.includes('`test/')))
      await this.#restart();

    const promised = quotesIn(prose);
    const sees = (tab) => tab.getByText(promised.shift()).first().waitFor();
    await act({ sees, nextBlock: () => others.shift(), run: () => shell(others.shift(), this.folder) });
    expect({ anchor, others, promised }).toEqual({ anchor, others: [], promised: [] });
  }

  #edit({ lead, code }: Block) {
    const [, name, where, mark] = CREATE.exec(lead) ?? CHANGE.exec(lead) ?? [];
    if (!name) return false;
    const file = join(this.folder, name);
    const lines = where ? readFileSync(file, 'utf8').split(/(?<=\n)/) : [];
    if (where) expect(lines.filter((line) => line.includes(mark))).toHaveLength(1);
    const index = lines.findIndex((line) => line.includes(mark));
    lines.splice(where === 'below' ? index + 1 : index, where === 'replace' ? 1 : 0, code);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, lines.join(''));
    return true;
  }

  /** What `npm run dev` does when a script changes. Forms, skins and CSS must show without it. */
  async #restart() {
    if (this.#server?.kill()) await once(this.#server, 'exit');
    const { scripts } = JSON.parse(readFileSync(join(this.folder, 'package.json'), 'utf8'));
    const args = scripts.dev.replace('node --watch ', '').split(' ');
    const started = await startServer(args, { cwd: this.folder, env: { ...process.env, PORT: '0' } });
    [this.#server, this.url] = [started.child, started.url];
  }
}
