import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Session } from '../state/session.js';
import type { MountedSite, Page } from './site.js';

/** What the application says of the user, asked anew in each request. */
export interface User {
  locale: string;
  timeZone: string;
  roles: ReadonlySet<string>;
  /** Stored with what is offered, to see later whether the roles have changed. Only if the application has roles. */
  rolesHash?: string;
}

/** Takes `admin` or `!admin`. */
export function hasRole({ roles }: User, role: string): boolean {
  const name = role.trim();
  return name.startsWith('!') ? !roles.has(name.slice(1).trim()) : roles.has(name);
}

/** A request for a page. It holds its session's lock. */
export interface PageRequest<Definition extends Page = Page> {
  site: MountedSite;
  page: Definition;
  request: FastifyRequest;
  reply: FastifyReply;
  user: User;
  session: Session;
  /** The page's URL, without our own parameters. */
  url: string;
  tabId: string | undefined;
  /** The ids of the uploads to remove after the request. */
  uploads: string[];
}
