import assert from 'node:assert/strict';
import type { FastifyInstance } from 'fastify';
import * as api from 'fastify-wcf';
import * as sql from 'fastify-wcf/sql';
import type { Kysely } from 'kysely';
import { z } from 'zod';

declare module 'fastify' {
  interface FastifyRequest {
    user?: { locale: string; timeZone: string };
  }
}

export interface City {
  id: number;
  name: string;
  population: number;
}

export interface Folder {
  id: number;
  name: string;
  count: number;
}

/** The names that the examples use without declaring them. This file is type-checked with them. */
export function surroundings(app: FastifyInstance, root: string, database: Kysely<any>) {
  /** What the examples did. */
  const calls: unknown[][] = [];
  const spy =
    (name: string) =>
    (...args: unknown[]) =>
      void calls.push([name, args[0]]);
  const customer = { id: 7, name: 'Ann', credit: { limit: 1 } };
  const city: City = { id: 1, name: 'Oslo', population: 700000 };
  const editor = api.form({ id: 'edit', xmlUri: 'customer.xml', model: customer });
  const { default: wcf, ...exported } = api;
  return {
    ...exported,
    ...sql,
    ...{ wcf, assert, z, app, root, calls, customer, city, editor },
    beans: { customer: () => customer },
    components: [editor],
    customers: {
      find: (id?: string) => (id === '7' ? customer : undefined),
      nameIsTaken: async ({ name }: { name: string }) => name === 'Bob',
      update: spy('update'),
    },
    orders: { of: (id: string) => [{ id: 1, item: `Lamp ${id}` }] },
    cities: { remove: spy('remove') as (id: number) => void, delete: spy('delete') as (id: number) => void },
    rows: [city],
    total: 1,
    rebuild: () => void calls.push(['rebuild']),
    render: () => api.element('p', {}, 'A map'),
    db: Object.assign(database, {
      countries: async () => [{ value: 47, label: 'Norway' }],
      folders: async (parent: number | null): Promise<Folder[]> =>
        parent ? [{ id: 2, name: 'Letters', count: 0 }] : [{ id: 1, name: 'Home', count: 1 }],
    }),
  };
}

export type Surroundings = ReturnType<typeof surroundings>;
