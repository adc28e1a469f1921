// Writes docs/errors.md from the table of codes: npm run docs
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ERROR_CODES } from '../src/error-codes.js';

export const REFERENCE_FILE = fileURLToPath(new URL('../docs/errors.md', import.meta.url));

const INTRODUCTION = `<!-- Made from src/error-codes.ts by "npm run docs". -->

# Errors

The library throws \`WcfError\`. Test its \`code\`, which is stable; a message may change in any release.

| Property | Holds |
| --- | --- |
| \`code\` | One of the codes below. Its type is \`WcfErrorCode\` |
| \`message\` | The cause, after \`file:line:column\` if it lies in a file |
| \`reason\` | The message without that place |
| \`location\` | \`{ file, line, column }\`, as far as they are known |
| \`statusCode\` | The HTTP status of the error page, where it is not 500 |
| \`cause\` | The error of a lower layer, if there was one |

A page logs its error, with the code, through Fastify's logger. The [\`wcf\` command](cli.md) prints the message, and exits with 2 for \`WCF_CLI_USAGE\` and 1 for the rest.

## Codes

| Code | Meaning |
| --- | --- |`;

export function errorReference(): string {
  const rows = Object.entries(ERROR_CODES).map(([code, meaning]) => `| \`${code}\` | ${meaning} |`);
  return `${[INTRODUCTION, ...rows.sort()].join('\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE_FILE, errorReference());
