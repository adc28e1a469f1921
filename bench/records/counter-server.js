// One process of the counter benchmark. It ends when its standard input closes.
import Fastify from 'fastify';
import wcf, { form } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';

const [location, mode] = process.argv.slice(2);
const db = await openDatabase(location);
const counters = sqlRecords(db, 'counter');

/** Turns the conflict test off: inside the transaction, the row is as this request first read it. */
function withoutSecondLook(records) {
  const read = new WeakMap();
  const find = async (key, context, transaction) => {
    if (!transaction || !read.has(context.request))
      read.set(context.request, await records.find(key, context));
    return { ...read.get(context.request) };
  };
  return new Proxy(records, {
    get: (target, name) => (name === 'find' ? find : (target[name]?.bind?.(target) ?? target[name])),
  });
}

const app = Fastify();
await app.register(wcf, { root: import.meta.dirname });
app.wcf.page('/', {
  components: [
    form({
      id: 'f',
      xml: `<xform><textField modelReference="n" label="N"/>
        <button id="$id.save" action="validate" label="Save" actionReference="tell"/></xform>`,
      records: mode === 'unguarded' ? withoutSecondLook(counters) : counters,
      recordKey: 1,
    }),
  ],
  actions: { tell: ({ notify }) => notify('Counted') },
});
await app.listen({ host: '127.0.0.1', port: 0 });
console.log(app.server.address().port);
process.stdin.resume().on('end', () => process.exit());
