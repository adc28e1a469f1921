/** What one form on one record promises, with no tokens, stores or HTTP. */

export const FIELDS = ['a', 'b', 'n'] as const;
export type Name = (typeof FIELDS)[number];
export type Texts = Record<Name, string>;
/** Unsaved text, and the value that the user knows it would replace. */
export type Unsaved = Partial<Record<Name, { text: string; over: string }>>;
export type Outcome = 'saved' | 'invalid' | 'conflict' | 'failed' | 'reset' | 'expired';

export interface Answer {
  outcome: Outcome;
  unsaved: Unsaved;
  /** The fields that may have been written to. */
  writable: Name[];
  /** What each field's message must match. The others have none. */
  errors: Partial<Record<Name, RegExp>>;
}

export const byField = (text: (name: Name) => string) =>
  Object.fromEntries(FIELDS.map((name) => [name, text(name)])) as Texts;

export class Reference {
  record: Texts = { a: 'a', b: 'b', n: '1' };
  /** Runs of the action, failed ones too. */
  actions = 0;

  /** The text of each field, and the value that it would replace. */
  show(unsaved: Unsaved) {
    return {
      texts: byField((name) => unsaved[name]?.text ?? this.record[name]),
      known: byField((name) => unsaved[name]?.over ?? this.record[name]),
    };
  }

  reset(): Answer {
    return { outcome: 'reset', unsaved: {}, writable: [], errors: {} };
  }

  /** What was typed comes back, and its user is told at once where the record has changed meanwhile. */
  expire(texts: Texts, known: Texts): Answer {
    const answer: Answer = {
      outcome: 'expired',
      unsaved: changes(texts, this.record),
      writable: [],
      errors: {},
    };
    for (const name of FIELDS) {
      if (texts[name] === known[name]) delete answer.unsaved[name];
      if (answer.unsaved[name] && known[name] !== this.record[name])
        answer.errors[name] = new RegExp(this.record[name]);
    }
    return answer;
  }

  save(texts: Texts, known: Texts, fails: boolean): Answer {
    const unsaved = changes(texts, known);
    const touched = FIELDS.filter((name) => unsaved[name]);
    const answer: Answer = { outcome: 'saved', unsaved, writable: [], errors: {} };
    for (const name of touched) {
      const theirs = this.record[name];
      if (name === 'n' && !/^\d+$/.test(texts.n)) {
        answer.outcome = 'invalid';
        answer.errors.n = /number/;
      } else if (theirs !== known[name] && theirs !== texts[name]) {
        answer.outcome = 'conflict';
        answer.errors[name] = new RegExp(theirs);
        unsaved[name]!.over = theirs;
      }
    }
    if (answer.outcome !== 'saved') return answer;
    this.actions++;
    if (fails) return { ...answer, outcome: 'failed', writable: touched };
    for (const name of touched) this.record[name] = texts[name];
    return { ...answer, unsaved: {}, writable: touched };
  }
}

function changes(texts: Texts, known: Texts): Unsaved {
  const changed = FIELDS.filter((name) => texts[name] !== known[name]);
  return Object.fromEntries(changed.map((name) => [name, { text: texts[name], over: known[name] }]));
}
