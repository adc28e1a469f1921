export type Language = 'en' | 'de' | 'fr' | 'es';

/** A text of our own. `{0}` and `{1}` stand for arguments; apostrophes are plain characters. */
export interface Message {
  /** The key under which an application's default bundle overrides it. */
  key: string;
  texts: Record<Language, string>;
}

export function defineMessages<Name extends string>(
  prefix: string,
  texts: Record<Name, Record<Language, string>>,
): Record<Name, Message> {
  const messages = {} as Record<Name, Message>;
  for (const name of Object.keys(texts) as Name[]) {
    messages[name] = { key: `wcf.${prefix}.${name}`, texts: texts[name] };
  }
  return messages;
}
