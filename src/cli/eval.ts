import { dirname, resolve } from 'node:path';
import { compileBare, typeAt, typeOfSample } from '../el/expression.js';
import { WcfError } from '../errors.js';
import { assertTimeZone } from '../format/index.js';
import { parseArguments, UsageError, type Command } from './arguments.js';
import { toJson } from './json.js';

const OPTIONS = {
  model: { type: 'string' },
  locale: { type: 'string', default: 'en' },
  'time-zone': { type: 'string', default: 'UTC' },
} as const;

/** The characters that are shown on either side of a fault. */
const EXCERPT = 60;

/** An expression may start with a minus, so all that does not look like a long option is an operand. */
function operandsLast(args: string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const options: string[] = [];
  const operands: string[] = [];
  for (let index = 0; index < end; index++) {
    const arg = args[index]!;
    if (!/^--[a-z][a-z-]*(?:=|$)/.test(arg)) operands.push(arg);
    else if (arg.includes('=')) options.push(arg);
    else if (++index < end) options.push(arg, args[index]!);
    else return [arg];
  }
  return [...options, '--', ...operands, ...args.slice(end + 1)];
}

function assertSetting(locale: string, timeZone: string): void {
  try {
    Intl.getCanonicalLocales(locale);
    assertTimeZone(timeZone);
  } catch (error) {
    throw new UsageError(
      error instanceof WcfError ? error.message : `--locale takes a tag such as de-CH, not "${locale}"`,
    );
  }
}

/** The message, with the line of the fault and a mark under it. */
function pointAt(source: string, offset: number, message: string): string {
  const lines = source.slice(0, offset).split('\n');
  const before = [...lines.at(-1)!.replaceAll('\t', ' ')];
  const shown = before.slice(-EXCERPT);
  const after = source.slice(offset, offset + EXCERPT).split('\n')[0]!;
  const place = `${source.includes('\n') ? `line ${lines.length}, ` : ''}column ${before.length + 1}`;
  return `${place}: ${message}\n  ${shown.join('')}${after}\n  ${' '.repeat(shown.length)}^`;
}

async function readModel(file: string | undefined): Promise<unknown> {
  if (file === undefined) return {};
  const { loadModel } = await import('../xml/model.js');
  return loadModel(resolve(file), { root: dirname(resolve(file)) });
}

export const command: Command = {
  usage: `Usage: wcf eval EXPRESSION [options]

Prints the value of an expression, such as "Sum(lines, price)", as JSON.

  --model FILE        JSON or XML, whose properties are the names
  --locale TAG        Default: en
  --time-zone ZONE    Default: UTC
`,
  async run(args) {
    const { values, positionals } = parseArguments(operandsLast(args), OPTIONS, ['EXPRESSION']);
    const { locale, 'time-zone': timeZone } = values;
    const source = positionals[0]!;
    assertSetting(locale, timeZone);
    const model = await readModel(values.model);
    const type = typeOfSample(model);
    try {
      const value = compileBare(source, { typeOf: (keys) => typeAt(type, keys) }).evaluate({
        objects: [model],
        locale,
        timeZone,
      });
      process.stdout.write(`${toJson(value, undefined, true)}\n`);
    } catch (error) {
      if (!(error instanceof WcfError && 'offset' in error)) throw error;
      throw new WcfError(error.code, pointAt(source, Number(error.offset), error.message));
    }
  },
};
