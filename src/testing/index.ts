import type { FastifyInstance } from 'fastify';
import type { TestPage, TestPart } from './page.js';
import { User, type OpenPageOptions } from './user.js';

export type { Download } from './download.js';
export type { FieldValue, TestFile } from './entries.js';
export type { OpenPageOptions, TestPage, TestPart };

/** Opens a page as a new user, with no browser and no socket. */
export function openPage(
  app: FastifyInstance,
  url: string,
  options: OpenPageOptions = {},
): Promise<TestPage> {
  return new User(app, options).open(url);
}
