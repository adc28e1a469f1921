import type { TableSource } from 'fastify-wcf';
import { sqlSource } from 'fastify-wcf/sql';
import type { Area } from './countries.js';
import { db, placeOf } from './database.js';

export interface City {
  id: number;
  name: string;
  code: string;
  country: string;
  population: number;
  capital: boolean;
  latitude: number | null;
  longitude: number | null;
  founded: string | null;
  notes: string;
}

export type NewCity = Omit<City, 'id' | 'country'>;

const rowOf = (city: NewCity): object => ({ ...city, ...placeOf(city.code), capital: Number(city.capital) });

function select(area: Area | undefined, capitalsOnly = false) {
  let query = db.selectFrom('cities').selectAll().orderBy('population', 'desc');
  if (area) query = query.where('code', 'in', area.codes);
  return capitalsOnly ? query.where('capital', '=', 1) : query;
}

export const cities = {
  /** The database sorts, filters and pages these. */
  in: (area: Area | undefined, capitalsOnly = false) =>
    sqlSource(db, select(area, capitalsOnly)) as TableSource<City>,
  largest: (area: Area, count: number) => select(area).limit(count).execute() as Promise<City[]>,
  async find(id: number): Promise<City | undefined> {
    if (!Number.isSafeInteger(id)) return undefined;
    return (await db.selectFrom('cities').selectAll().where('id', '=', id).executeTakeFirst()) as
      City | undefined;
  },
  update: (city: City) => db.updateTable('cities').set(rowOf(city)).where('id', '=', city.id).execute(),
  add: async (city: NewCity): Promise<number> =>
    (await db.insertInto('cities').values(rowOf(city)).returning('id').executeTakeFirstOrThrow()).id,
  remove: (id: number) => db.deleteFrom('cities').where('id', '=', id).execute(),
};
