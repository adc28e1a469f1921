import { db } from './database.js';

export interface Photo {
  type: string;
  content: Buffer;
}

await db.schema
  .createTable('photos')
  .ifNotExists()
  .addColumn('city', 'integer', (column) => column.primaryKey())
  .addColumn('type', 'text')
  .addColumn('base64', 'text')
  .execute();

const photoOf = (city: number) => db.selectFrom('photos').where('city', '=', city);

export const photos = {
  has: async (city: number) => (await photoOf(city).select('city').execute()).length > 0,
  async find(city: number): Promise<Photo | undefined> {
    const row = await photoOf(city).selectAll().executeTakeFirst();
    return row && { type: row.type, content: Buffer.from(row.base64, 'base64') };
  },
  save: (city: number, { type, content }: Photo) =>
    db
      .replaceInto('photos')
      .values({ city, type, base64: content.toString('base64') })
      .execute(),
  remove: (city: number) => db.deleteFrom('photos').where('city', '=', city).execute(),
};
