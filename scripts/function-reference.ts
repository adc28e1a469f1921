// Writes docs/functions.md from the function table: npm run docs
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtins } from '../src/el/builtins/index.js';
import { createFunctionTable } from '../src/el/functions/table.js';

export const REFERENCE_FILE = fileURLToPath(new URL('../docs/functions.md', import.meta.url));

const INTRODUCTION = `<!-- Made from the function table by "npm run docs". -->

# Functions

Names may be written in any letter case. Try them with [\`wcf eval\`](cli.md#eval).`;

const NOTES: Record<string, string> = {
  Sets: "A set is a list. A condition or value is evaluated for each element: the element's properties are names, and `it` is the element.",
  Aggregates:
    'The second argument is evaluated for each element, as in `Sum(lines, price * quantity)`. Nulls and empty texts are skipped. If nothing is left, `Count` gives 0 and the others null. Decimals in text, such as `"0.10"`, give exact text.',
  Trees:
    'A member is a node: an object with its nodes in `children`. Its parent is looked for in the model, and in the beans that the expression names. A cycle is an error.',
  Numbers: 'Null gives null. Rounding works on the digits as written, so `Round(1.005, 2)` is 1.01.',
  Text: "Null counts as empty text. JSTL's `fn:` functions are here under their plain names.",
  Dates:
    "A date is a Date, ISO 8601 text or a timestamp in milliseconds, and is read in the user's time zone. Null gives null.",
};

const cell = (text: string): string => text.replaceAll('|', '\\|');
const listed = (texts: string[], separator: string): string => [...new Set(texts)].join(separator);

export function functionReference(): string {
  const { entries } = createFunctionTable();
  const sections = Object.entries(builtins).map(([heading, definitions]) => {
    const rows = definitions.map((definition) => {
      const own = entries.filter((entry) => entry.definition === definition);
      const calls = listed(
        own.map(({ signature }) => `\`${signature}\``),
        '<br>',
      );
      const results = listed(
        own.map(({ result }) => result),
        ', ',
      );
      return `| ${cell(calls)} | ${results} | ${cell(definition.description)} |`;
    });
    const table = ['| Call | Result | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
    return [`## ${heading}`, NOTES[heading], table].filter(Boolean).join('\n\n');
  });
  return `${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE_FILE, functionReference());
