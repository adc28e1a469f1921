#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { didYouMean } from '../el/nearest.js';
import { UsageError, type Command } from './arguments.js';
import { exitSoon } from './exit.js';

const COMMANDS: Record<string, { summary: string; load(): Promise<{ command: Command }> }> = {
  preview: { summary: 'Serve a form, to try it in a browser', load: () => import('./preview.js') },
  render: {
    summary: "Print a form's HTML, or the XML that its skin receives",
    load: () => import('./render.js'),
  },
  eval: { summary: 'Print the value of an expression', load: () => import('./eval.js') },
  new: { summary: 'Write a first application, or draft a form', load: () => import('./new.js') },
  serve: { summary: 'Serve an application of page files', load: () => import('./serve.js') },
  transform: { summary: 'Apply a skin to an XML document', load: () => import('./transform.js') },
  check: { summary: 'Report the mistakes in forms and skins', load: () => import('./check.js') },
};

/** These go on running. */
const SERVERS = ['preview', 'serve'];

const HELP = `Usage: wcf COMMAND [options]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(11)}${summary}`)
  .join('\n')}

"wcf COMMAND --help" lists a command's options.
`;

function print(text: string): 0 {
  process.stdout.write(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === '--help' || name === '-h' || name === 'help') return print(HELP);
  if (name === '--version') {
    const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
    return print(`${(JSON.parse(manifest) as { version: string }).version}\n`);
  }
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    if (name)
      process.stderr.write(
        `There is no command "${name}"${didYouMean(name, Object.keys(COMMANDS), '.')}\n\n`,
      );
    process.stderr.write(HELP);
    return 2;
  }
  const { command } = await COMMANDS[name]!.load();
  if (args.includes('--help') || args.includes('-h')) return print(command.usage);
  try {
    return (await command.run(args)) ?? 0;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    process.stderr.write(error instanceof UsageError ? `${message}\n\n${command.usage}` : `${message}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));
process.exitCode = await main(process.argv.slice(2));
if (process.exitCode !== 0 || !SERVERS.includes(process.argv[2]!)) exitSoon();
