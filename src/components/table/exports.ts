// An export from a source may hold a connection for as long as the client takes. So few run at once, and none for ever.
import { EventEmitter, once } from 'node:events';
import { finished } from 'node:stream';
import type { ComponentContext, Download } from '../../core/component.js';
import { ActionError } from '../../core/context.js';
import { say } from './say.js';

/** How long an export waits for another to end. Most are small, and end sooner. */
const MAX_WAIT = 2000;

/** How long a client may read nothing. */
const MAX_PAUSE = 60_000;

class Places extends EventEmitter {
  #taken = 0;

  /** Gives whether one of `count` places was free in time. */
  async take(count: number): Promise<boolean> {
    const signal = AbortSignal.timeout(MAX_WAIT);
    while (this.#taken >= count) {
      if (signal.aborted) return false;
      await once(this, 'freed', { signal }).catch(() => {});
    }
    this.#taken++;
    return true;
  }

  free(): void {
    this.#taken--;
    this.emit('freed');
  }
}

const placesBySite = new WeakMap<object, Places>();

/** Answers with a file that is made from `rows`. Those of an array hold nothing, and have no limits. */
export async function sendExport(
  context: ComponentContext,
  rows: AsyncIterable<unknown> | Iterable<unknown>,
  download: Download,
): Promise<void> {
  const { site, page, request, reply } = context;
  if (Array.isArray(rows)) return void (page.download = download);
  const places = placesBySite.get(site) ?? new Places().setMaxListeners(0);
  placesBySite.set(site, places);
  if (!(await places.take(site.limits.exports))) {
    request.log.warn(`An export was refused, as ${site.limits.exports} are running (the limit "exports")`);
    throw new ActionError(say(context, 'exportsBusy'));
  }

  // Breaking the connection tells the client that the file is not whole.
  function cutOff(reason: string): void {
    request.log.warn(`The export "${download.name}" was cut off, as ${reason}`);
    reply.raw.destroy();
  }
  const { exportTime } = site.limits;
  const reason = `it took ${exportTime} ms (the limit "exportTime")`;
  const deadline = setTimeout(cutOff, Math.min(exportTime, 2 ** 31 - 1), reason).unref();
  let pause: NodeJS.Timeout | undefined;

  // The place is free once the response has ended and the source has let go. The body may never be read at all.
  let holders = 1;
  const letGo = (): void => void (--holders === 0 && places.free());
  finished(reply.raw, () => {
    clearTimeout(deadline);
    letGo();
  });

  async function* body(): Download['body'] {
    if (holders === 0) return;
    holders++;
    try {
      for await (const chunk of download.body) {
        pause = setTimeout(cutOff, MAX_PAUSE, `the client read nothing for ${MAX_PAUSE} ms`).unref();
        yield chunk;
        clearTimeout(pause);
      }
    } finally {
      clearTimeout(pause);
      letGo();
    }
  }
  page.download = { ...download, body: body() };
}
