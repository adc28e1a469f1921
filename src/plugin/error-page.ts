import type { FastifyReply, FastifyRequest } from 'fastify';
import { takeBookmark } from '../runtime/bookmark-url.js';
import type { Submit } from '../runtime/input.js';
import { prefixAt, publicUrl, splitUrl } from '../runtime/urls.js';
import { WcfError, type WcfErrorCode } from '../errors.js';
import { sayBuiltIn } from '../i18n/built-in.js';
import { directionOf } from '../i18n/locale.js';
import { LINK_PARAMETER } from '../params/links.js';
import { escapeHtml, headHtml, shellHtml } from '../render/html.js';
import { TOKEN_PARAMETER } from '../state/token.js';
import { failures } from '../runtime/failures.js';
import type { Mount } from './mount.js';
import { retryForm } from './retry-form.js';
import { sourceLines } from './source-lines.js';
import { localeOf } from './user.js';

const BY_CODE: Record<string, string> = {
  WCF_LINK_RETIRED: 'wcf.error.retiredLink',
  WCF_PARAM_NOT_SET: 'wcf.error.noParameter',
  WCF_TOKEN_INVALID: 'wcf.error.invalidToken',
  WCF_BOOKMARK_INVALID: 'wcf.error.invalidBookmark',
  WCF_BOOKMARK_VERSION: 'wcf.error.bookmarkVersion',
  WCF_TOKEN_STALE: 'wcf.error.staleToken',
  WCF_FOREIGN_ORIGIN: 'wcf.error.foreignOrigin',
} satisfies Partial<Record<WcfErrorCode, string>>;

const BY_STATUS: Record<number, string> = {
  401: 'wcf.error.forbidden',
  403: 'wcf.error.forbidden',
  404: 'wcf.error.notFound',
  413: 'wcf.error.tooLarge',
  429: 'wcf.error.busy',
  503: 'wcf.error.busy',
};

interface Fault {
  code?: string;
  statusCode?: number;
}

/** What the user may be told beyond the plain message. */
function detailOf(
  { site }: Mount,
  request: FastifyRequest,
  error: unknown,
  status: number,
): string | undefined {
  if ((error as Fault).code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return `The request is larger than ${request.routeOptions.bodyLimit} bytes (the limit "bodySize")`;
  }
  return error instanceof WcfError && (site.dev || status === 413) ? error.message : undefined;
}

/** Logs an error, and gives a page that says what to do. It never holds a stack trace. */
export async function sendError(
  mount: Mount,
  request: FastifyRequest,
  reply: FastifyReply,
  thrown: unknown,
  sent?: Submit | false,
): Promise<string> {
  const error = (thrown ?? {}) as Fault;
  const { code = '', statusCode } = error;
  const status = typeof statusCode === 'number' && statusCode >= 400 && statusCode < 600 ? statusCode : 500;
  if (status === 500) failures.set(request.raw, thrown);
  if (status >= 500) request.log.error({ err: thrown }, 'A page failed');
  else request.log.info({ err: thrown }, 'A request was refused');

  const lang = await localeOf(mount.options, request).catch(() => 'en');
  const say = (message: string): string => {
    try {
      return mount.site.bundles.translator(lang).say(message);
    } catch {
      // The fault may lie in a bundle.
      return sayBuiltIn('en', message);
    }
  };
  const text = say(
    BY_CODE[code] ?? BY_STATUS[status] ?? (status < 500 ? 'wcf.error.badRequest' : 'wcf.error.failed'),
  );
  const detail = detailOf(mount, request, error, status);
  const title = say(
    status === 404
      ? 'wcf.error.notFoundTitle'
      : status < 500
        ? 'wcf.error.refusedTitle'
        : 'wcf.error.failedTitle',
  );
  const url = publicUrl(mount.site, request.url);
  const [again] = [TOKEN_PARAMETER, LINK_PARAMETER].some((name) => url.includes(`${name}=`))
    ? splitUrl(url)
    : takeBookmark(url);
  const body =
    `<h1>${escapeHtml(title)}</h1><div class="wcf-notice wcf-notice-error" role="alert">${escapeHtml(text)}</div>` +
    (detail === undefined ? '' : `<p lang="en" dir="ltr">${escapeHtml(detail)}</p>`) +
    (sent && !sent.isLink && (status >= 500 || status === 429 || code === 'WCF_FORBIDDEN')
      ? retryForm(mount.site, sent, say('wcf.error.tryAgain'))
      : '') +
    (mount.site.dev && thrown instanceof WcfError && thrown.location ? sourceLines(thrown.location) : '') +
    (status === 404
      ? ''
      : `<p><a href="${escapeHtml(again)}">${escapeHtml(say('wcf.error.openAgain'))}</a></p>`);
  reply.code(status).type('text/html; charset=utf-8').header('cache-control', 'no-store');
  if (status === 503 || status === 429) reply.header('retry-after', '5');
  reply.removeHeader('location').removeHeader('content-disposition');
  return shellHtml({ lang, dir: directionOf(lang), title, head: headHtml(prefixAt(mount.site, url)), body });
}
