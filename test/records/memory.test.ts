// The contract asks for nothing that only SQL can give: records written by hand, over arrays, meet it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { describe } from 'vitest';
import { arraySource, RecordError, type Records } from 'fastify-wcf';
import { recordsContract } from './contract.js';

function teamsInMemory(): Records {
  let tables = {
    team: ['Reds', 'Blues'].map((name, at) => ({ id: at + 1, name, motto: null, points: 3 })),
    player: ['Ann', 'Bo'].map((name, at) => ({ id: at + 1, team: 1, name })),
  };
  const isInside = new AsyncLocalStorage();
  let queue: Promise<unknown> = Promise.resolve();

  function transaction(work) {
    async function attempt() {
      const before = structuredClone(tables);
      try {
        return await work({});
      } catch (error) {
        tables = before;
        throw error;
      }
    }
    if (isInside.getStore()) return attempt();
    const result = queue.then(() => isInside.run(true, attempt));
    queue = result.catch(() => {});
    return result;
  }

  function recordsOf(name, defaults, check, description): Records {
    const stored = (key) => tables[name].find(({ id }) => String(id) === String(key));
    const existing = (key) => stored(key) ?? refuse('missing');
    return {
      describe: () => ({ name, key: ['id'], ...description }),
      page: (query, context) => arraySource(structuredClone(tables[name])).page(query, context),
      transaction,
      find(key) {
        const row = stored(key);
        const children = name === 'team' && { players: tables.player.filter(({ team }) => team === row?.id) };
        return row && structuredClone({ ...row, ...children });
      },
      insert(values) {
        const row = { id: (tables[name].at(-1)?.id ?? 0) + 1, ...defaults, ...values };
        check(row);
        tables[name].push(row);
        return { ...row };
      },
      update(key, changes) {
        check({ ...existing(key), ...changes });
        return { ...Object.assign(existing(key), changes) };
      },
      delete(key) {
        const row = existing(key);
        if (name === 'team' && tables.player.some(({ team }) => team === row.id)) refuse('inUse');
        tables[name].splice(tables[name].indexOf(row), 1);
      },
    };
  }

  function refuse(fault, ...fields): never {
    throw new RecordError(fault, fields);
  }

  function checkTeam({ id, name }) {
    if (!name) refuse('required', 'name');
    if ([...name].length > 10) refuse('length', 'name');
    if (tables.team.some((other) => other.name === name && other.id !== id)) refuse('unique', 'name');
  }

  const checkPlayer = ({ team }) => tables.team.some(({ id }) => id === team) || refuse('reference', 'team');
  const id = { name: 'id', type: 'int', hasDefault: true };
  const players = recordsOf('player', { name: null }, checkPlayer, {
    fields: [id, { name: 'team', type: 'int' }, { name: 'name', type: 'string' }],
  });
  return recordsOf('team', { motto: null, points: 3 }, checkTeam, {
    fields: [
      id,
      { name: 'name', type: 'string', required: true, maxLength: 10 },
      { name: 'motto', type: 'string' },
      { name: 'points', type: 'int', hasDefault: true },
    ],
    children: { players: { records: players, fields: ['team'], to: ['id'] } },
  });
}

describe('records over arrays', () => recordsContract(async () => teamsInMemory()));
