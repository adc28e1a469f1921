function patternOf(route: string): RegExp {
  const source = route
    .replace(/\/$/, '')
    .split('/')
    .map((segment) => {
      if (segment.includes('*')) return '/.*';
      if (segment.includes(':')) return segment.endsWith('?') ? '(/[^/]*)?' : '/[^/]+';
      return `/${encodeURI(segment).replace(/[^\w%]/g, '\\$&')}`;
    })
    .slice(1)
    .join('');
  return new RegExp(`^${source}/?$`);
}

/** Tells the URLs of pages from the host's other routes, which know nothing of tabs. */
export class PagePaths {
  readonly #patterns: RegExp[] = [];

  add(route: string): void {
    this.#patterns.push(patternOf(route));
  }

  find(path: string): string | undefined {
    return this.#patterns.some((pattern) => pattern.test(path)) ? path : undefined;
  }
}
