const LINK_SCHEMES = /^(?:https?|mailto|tel):/i;
const INLINE_IMAGE = /^data:image\/(?:png|gif|jpeg|webp|avif)[;,]/i;

/** Whether a URL from data is relative, or of a scheme that runs no script. Any colon before the path may end a scheme. */
export function isSafeUrl(address: string, use: 'link' | 'image'): boolean {
  const url = address.trim();
  return !/^[^/?#]*:/.test(url) || LINK_SCHEMES.test(url) || (use === 'image' && INLINE_IMAGE.test(url));
}
