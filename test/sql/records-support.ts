import { sql } from 'kysely';
import type { Open } from '../support/databases.js';

const KEYS = {
  sqlite: 'integer primary key',
  postgres: 'serial primary key',
  mysql: 'int auto_increment primary key',
};

/** Gives a function that opens a database and runs statements in it. In them, `KEY` is a generated key. */
export const creator =
  (name: keyof typeof KEYS, open: Open, options?) =>
  async (...statements: string[]) => {
    const db = await open(options);
    for (const statement of statements) {
      const text = statement.replaceAll('KEY', KEYS[name]);
      await sql.raw(name === 'mysql' ? text.replaceAll('"', '`') : text).execute(db);
    }
    return db;
  };

export const TEAMS = [
  'create table team (id KEY, name varchar(10) not null unique, motto varchar(50), points int not null default 3)',
  'create table player (id KEY, team int not null, name varchar(20), foreign key (team) references team (id))',
  "insert into team (name) values ('Reds'), ('Blues')",
  "insert into player (team, name) values (1, 'Ann'), (1, 'Bo')",
];
