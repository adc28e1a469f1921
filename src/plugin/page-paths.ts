const literal = (text: string): string => text.replace(/[^\w%]/g, '\\$&');

function patternOf(publicPrefix: string, route: string): RegExp {
  const source = route
    .replace(/\/$/, '')
    .split('/')
    .map((segment) => {
      if (segment.includes('*')) return '/.*';
      if (segment.includes(':')) return segment.endsWith('?') ? '(/[^/]*)?' : '/[^/]+';
      return `/${literal(encodeURI(segment))}`;
    })
    .slice(1)
    .join('');
  return new RegExp(`^${literal(publicPrefix)}${source}/?$`);
}

/** Tells the URLs of pages from the host's other routes, which know nothing of tabs. */
export class PagePaths {
  readonly #patterns = new Map<string, RegExp>();
  readonly #publicPrefix: string;

  constructor(publicPrefix: string) {
    this.#publicPrefix = publicPrefix;
  }

  add(route: string): void {
    this.#patterns.set(route, patternOf(this.#publicPrefix, route));
  }

  find(path: string): string | undefined {
    // Forms from a JSP application name `x.jsp` for the page `x`.
    const names = path.endsWith('.jsp')
      ? [path.slice(0, -4), path.replace(/\/index\.jsp$/, '') || '/', path]
      : [path];
    return names.find((name) => [...this.#patterns.values()].some((pattern) => pattern.test(name)));
  }
}
