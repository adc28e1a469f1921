import type { FastifyReply, FastifyRequest } from 'fastify';
import { takeBookmark } from '../dispatch/bookmark-url.js';
import type { Submit } from '../dispatch/input.js';
import { prefixAt, publicUrl, splitUrl } from '../dispatch/urls.js';
import { WcfError, type WcfErrorCode } from '../errors.js';
import { directionOf } from '../i18n/locale.js';
import type { Message } from '../i18n/messages.js';
import { LINK_PARAMETER } from '../params/links.js';
import { escapeHtml, headHtml, shellHtml } from '../render/html.js';
import { TOKEN_PARAMETER } from '../state/token.js';
import { failures } from './failures.js';
import { messages } from './messages.js';
import type { Mount } from './mount.js';
import { retryForm } from './retry-form.js';
import { sourceLines } from './source-lines.js';
import { localeOf } from './user.js';

const BY_CODE: Record<string, Message> = {
  WCF_LINK_RETIRED: messages.retiredLink,
  WCF_PARAM_NOT_SET: messages.noParameter,
  WCF_TOKEN_INVALID: messages.invalidToken,
  WCF_BOOKMARK_INVALID: messages.invalidBookmark,
  WCF_BOOKMARK_VERSION: messages.bookmarkVersion,
  WCF_TOKEN_STALE: messages.staleToken,
  WCF_FOREIGN_ORIGIN: messages.foreignOrigin,
} satisfies Partial<Record<WcfErrorCode, Message>>;

const BY_STATUS: Record<number, Message> = {
  401: messages.forbidden,
  403: messages.forbidden,
  404: messages.notFound,
  413: messages.tooLarge,
  429: messages.busy,
  503: messages.busy,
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
  const say = (message: Message): string => {
    try {
      return mount.site.bundles.translator(lang).say(message);
    } catch {
      // The fault may lie in a bundle.
      return message.texts.en;
    }
  };
  const text = say(
    BY_CODE[code] ?? BY_STATUS[status] ?? (status < 500 ? messages.badRequest : messages.failed),
  );
  const detail = detailOf(mount, request, error, status);
  const title = say(
    status === 404 ? messages.notFoundTitle : status < 500 ? messages.refusedTitle : messages.failedTitle,
  );
  const url = publicUrl(mount.site, request.url);
  const [again] = [TOKEN_PARAMETER, LINK_PARAMETER].some((name) => url.includes(`${name}=`))
    ? splitUrl(url)
    : takeBookmark(url);
  const body =
    `<h1>${escapeHtml(title)}</h1><div class="wcf-notice wcf-notice-error" role="alert">${escapeHtml(text)}</div>` +
    (detail === undefined ? '' : `<p lang="en" dir="ltr">${escapeHtml(detail)}</p>`) +
    (sent && !sent.isLink && (status >= 500 || status === 429)
      ? retryForm(mount.site, sent, say(messages.tryAgain))
      : '') +
    (mount.site.dev && thrown instanceof WcfError && thrown.location ? sourceLines(thrown.location) : '') +
    (status === 404
      ? ''
      : `<p><a href="${escapeHtml(again)}">${escapeHtml(say(messages.openAgain))}</a></p>`);
  reply.code(status).type('text/html; charset=utf-8').header('cache-control', 'no-store');
  if (status === 503 || status === 429) reply.header('retry-after', '5');
  reply.removeHeader('location').removeHeader('content-disposition');
  return shellHtml({ lang, dir: directionOf(lang), title, head: headHtml(prefixAt(mount.site, url)), body });
}
