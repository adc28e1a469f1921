import { describe, expect, test } from 'vitest';
import { form, memoryStore } from 'fastify-wcf';
import { redisStore } from 'fastify-wcf/redis';
import fc from 'fast-check';
import { mount, xform } from '../support/app.js';
import { Client, Page } from '../support/client.js';
import { describeRedis, startRedis } from '../support/redis.js';
import { byField, FIELDS, Reference, type Texts, type Unsaved } from './reference-model.js';

const FORM = xform(
  '<textField label="a" modelReference="a"/><textField label="b" modelReference="b"/><textField label="n" type="int" modelReference="n"/>',
  '<button action="validate" label="Save" actionReference="save"/><button action="revert" label="Reset"/>',
);
/** So many later pages of a view, and an old one may have expired. */
const PAGES_KEPT = 12;

// Few values, so that people often type what is, or once was, in the record.
const word = fc.constantFrom('a', 'b', 'xx', 'y y', '<é&">');
const number = fc.constantFrom('1', '22', '333');
const edits = (n) => fc.record({ a: word, b: word, n }, { requiredKeys: [], noNullPrototype: true });
const typing = edits(fc.oneof(number, number, fc.constantFrom('oops', '1x')));
const step = (weight, act, more = {}) => ({
  weight,
  arbitrary: fc.record(
    { act: fc.constant(act), tab: fc.nat(3), server: fc.nat(1), ...more },
    { noNullPrototype: true },
  ),
});
const steps = fc.array(
  fc.oneof(
    step(8, 'save', { typed: typing }),
    step(2, 'saveAndFail', { typed: typing }),
    step(1, 'reset', { typed: typing }),
    step(2, 'reload'),
    step(3, 'back', { by: fc.integer({ min: 1, max: 3 }) }),
    step(1, 'newTab'),
    step(1, 'duplicateTab'),
    step(2, 'replay', { which: fc.nat(20) }),
    step(2, 'changeElsewhere', { values: edits(number) }),
    step(1, 'expire'),
  ),
  { maxLength: 40, size: 'max' },
);

/** What the server keeps for a URL, while its session lasts. */
type View = { unsaved: Unsaved; pages: number; session: number };
type Shown = { page: Page; view: View; number: number; texts: Texts; known: Texts };
type Sent = { from: Shown; button: string; texts: Texts; pagesThen: number };

/** The record that the servers edit. It notes each write. */
class Stored {
  values = { a: 'a', b: 'b', n: 1 };
  written = new Set<string>();
  actions = 0;
  fails = false;
  bean = {
    save: () => {
      this.actions++;
      if (this.fails) throw new Error('The disk is full');
    },
  };

  constructor() {
    for (const name of FIELDS) {
      Object.defineProperty(this.bean, name, {
        enumerable: true,
        get: () => this.values[name],
        set: (value) => {
          this.written.add(name);
          Object.assign(this.values, { [name]: value });
        },
      });
    }
  }
}

/** One person's browser. Each step is taken on the servers and on the reference, and the two are compared. */
class Run {
  stored = new Stored();
  reference = new Reference();
  client: Client;
  /** The history of each tab. */
  tabs: Shown[][] = [];
  views = new Map<string, View>();
  sent: Sent[] = [];
  session = 0;

  constructor(
    public apps,
    public outcomes: Set<string>,
  ) {
    this.client = new Client(apps[0]);
  }

  async take({ act, tab, server, ...details }) {
    this.client.app = this.apps[server];
    await this[act](this.tabs[tab % this.tabs.length], details);
    expect(byField((name) => String(this.stored.values[name]))).toEqual(this.reference.record);
    expect(this.stored.actions).toBe(this.reference.actions);
    expect([...this.stored.written]).toEqual([]);
  }

  save(history, { typed }) {
    return this.press(history, 'Save', typed);
  }

  async saveAndFail(history, details) {
    this.stored.fails = true;
    await this.save(history, details);
    this.stored.fails = false;
  }

  reset(history, { typed }) {
    return this.press(history, 'Reset', typed);
  }

  async reload(history) {
    history.push(await this.open(history.pop().page.url));
  }

  back(history, { by }) {
    history.length = Math.max(1, history.length - by);
  }

  async newTab() {
    this.tabs.push([await this.open('/')]);
  }

  async duplicateTab(history) {
    this.tabs.push([...history.slice(0, -1), await this.open(history.at(-1).page.url)]);
  }

  async replay(history, { which }) {
    const sent = this.sent[which % this.sent.length];
    if (sent) history.push(await this.submit(sent.from, sent.button, sent.texts));
  }

  changeElsewhere(_history, { values }) {
    Object.assign(this.reference.record, values);
    Object.assign(this.stored.values, values, values.n && { n: Number(values.n) });
  }

  expire() {
    this.client.cookies.clear();
    this.views.clear();
    this.session++;
  }

  async press(history: Shown[], button: string, typed) {
    const from = history.at(-1)!;
    const texts = { ...from.texts, ...typed };
    // Equal submits from two loads of one unchanged page may count as one or as two.
    const isOfTwin = (sent: Sent) =>
      sent.from !== from && sent.from.view === from.view && from.number <= sent.pagesThen;
    if (!this.alike(button, texts).some(isOfTwin)) history.push(await this.submit(from, button, texts));
  }

  alike(button: string, texts: Texts) {
    return this.sent.filter(
      (sent) => sent.button === button && FIELDS.every((name) => sent.texts[name] === texts[name]),
    );
  }

  async submit(from: Shown, button: string, texts: Texts) {
    const { reference, stored } = this;
    const isReplay = this.alike(button, texts).some((sent) => sent.from === from);
    if (!isReplay) this.sent.push({ from, button, texts, pagesThen: from.view.pages });
    const page = await from.page.fill(texts).press(button);
    expect(page.status).toBe(200);

    const saysExpired = page.notices.some((notice) => /expired/.test(notice));
    const isGone = from.view.session !== this.session;
    if (isGone || from.view.pages - from.number < PAGES_KEPT) expect(saysExpired).toBe(isGone);
    const view = isGone ? this.viewAt(page.url) : from.view;
    this.views.set(page.url, view);
    if (isReplay && !saysExpired) {
      this.outcomes.add('replayed');
      return this.see(page, view);
    }

    const answer = saysExpired
      ? reference.expire(texts, from.known)
      : button === 'Reset'
        ? reference.reset()
        : reference.save(texts, from.known, stored.fails);
    this.outcomes.add(answer.outcome);
    view.unsaved = answer.unsaved;
    for (const name of answer.writable) stored.written.delete(name);
    if (!saysExpired) expect(page.notices.length > 0).toBe(answer.outcome === 'failed');
    for (const name of FIELDS) expect(page.error(name) ?? '').toMatch(answer.errors[name] ?? /^$/);
    return this.see(page, view);
  }

  async open(url: string) {
    const page = await this.client.open(url);
    return this.see(page, this.viewAt(page.url));
  }

  /** A URL that no submit of this session led to opens a fresh view. */
  viewAt(url: string): View {
    return this.views.get(url) ?? { unsaved: {}, pages: 0, session: this.session };
  }

  /** A page holds the unsaved text, and the record's values in the other fields. */
  see(page: Page, view: View): Shown {
    const shown = { page, view, number: ++view.pages, ...this.reference.show(view.unsaved) };
    expect(byField((name) => page.value(name))).toEqual(shown.texts);
    return shown;
  }
}

/** Two servers, each with a store from `storeOf`, take the requests at random. */
async function agreesWithReference(storeOf, seed: number) {
  let run: Run;
  const apps: unknown[] = [];
  while (apps.length < 2) {
    const { app } = await mount({ 'form.xml': FORM }, { store: storeOf(), limits: { views: 100 } });
    app.wcf.page('/', { components: [form({ id: 'f', xmlUri: 'form.xml', model: () => run.stored.bean })] });
    apps.push(app);
  }
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(steps, async (sequence) => {
    run = new Run(apps, outcomes);
    await run.newTab();
    for (const next of sequence) await run.take(next);
  });
  await fc.assert(property, { seed, numRuns: 40 });
  expect([...outcomes].sort().join(' ')).toBe('conflict expired failed invalid replayed reset saved');
}

const TITLE = 'no action runs twice, no untouched field is written and no typed text is lost';
const TIMEOUT = 60_000;

async function inMemory() {
  const store = memoryStore();
  await agreesWithReference(() => store, 1);
}

async function inRedis() {
  const { url } = await startRedis();
  await agreesWithReference(() => redisStore(url), 2);
}

describe('random use of a form, with the memory store', () => test(TITLE, inMemory, TIMEOUT));
describeRedis('random use of a form, with Redis', () => test(TITLE, inRedis, TIMEOUT));
