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
  readonly #patterns = new Map<string, RegExp>();

  add(route: string): void {
    this.#patterns.set(route, patternOf(route));
  }

  find(path: string): string | undefined {
    // Forms from a JSP application name `x.jsp` for the page `x`.
    const names = path.endsWith('.jsp')
      ? [path.slice(0, -4), path.replace(/\/index\.jsp$/, '') || '/', path]
      : [path];
    return names.find((name) => [...this.#patterns.values()].some((pattern) => pattern.test(name)));
  }
}
