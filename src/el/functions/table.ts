import { evenOdd } from '../even-odd.js';
import { WcfError } from '../../errors.js';
import { builtins } from '../builtins/index.js';
import type { FunctionDefinition, Implementation, Overload, Resolver } from './definition.js';
import {
  badDefinition,
  decodeFlags,
  describeParameter,
  writeCall,
  type Flags,
  type Syntax,
} from './flags.js';

/** One overload, with its flags decoded. */
export interface Entry extends Flags {
  readonly name: string;
  readonly flags: string;
  readonly signature: string;
  readonly description: string;
  readonly implementation: Implementation;
  readonly definition: FunctionDefinition | Resolver;
}

export interface Operator {
  readonly name: string;
  readonly precedence: number;
  /** Sticky. */
  readonly pattern: RegExp;
}

type OperatorSyntax = 'infix' | 'prefix' | 'postfix';

const ALIASES: Record<OperatorSyntax, Record<string, string>> = {
  infix: {
    '||': 'or',
    '&&': 'and',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    div: '/',
    mod: '%',
  },
  prefix: { '!': 'not' },
  postfix: {},
};
const WORD = /^[\p{L}_][\p{ID_Continue}]*$/u;
const SYMBOL = /^[-+*/%<>=!&|^~]+$/;
const isOperator = (syntax: Syntax): syntax is OperatorSyntax => syntax in ALIASES;

function assertName(name: string, syntax: Syntax): void {
  const valid = isOperator(syntax)
    ? SYMBOL.test(name) || name.split(' ').every((word) => WORD.test(word))
    : WORD.test(name);
  if (!valid) throw badDefinition(name, `has a name that cannot be written in ${syntax} syntax`);
}

function entriesOf(definition: FunctionDefinition | Resolver): Entry[] {
  const { name, description = '', precedence = 4 } = definition ?? {};
  if (typeof name !== 'string') throw badDefinition(String(name), 'needs a name');
  if (!(precedence >= 1 && precedence <= 9)) throw badDefinition(name, 'needs a precedence from 1 to 9');
  const overloads = 'overloads' in definition ? definition.overloads : [definition];
  return overloads.flatMap((overload) => {
    const own: Overload = typeof overload === 'string' ? { flags: overload } : overload;
    const shared = own.evaluate || own.compile ? { evaluate: undefined, compile: undefined } : {};
    const implementation = own === definition ? own : { ...definition, ...shared, ...own };
    if (typeof (implementation.compile ?? implementation.evaluate) !== 'function') {
      throw badDefinition(name, 'needs evaluate() or compile()');
    }
    return [own.flags].flat().map((flags) => {
      const decoded = decodeFlags(name, flags);
      assertName(name, decoded.syntax);
      const words = definition.reservedWords?.join(' | ');
      const parameters = decoded.parameters.map((parameter) =>
        parameter.category === 'symbol' && words ? words : describeParameter(parameter),
      );
      const signature =
        implementation.signature ??
        writeCall(name, decoded.syntax, implementation.rest ? [...parameters, '…'] : parameters);
      return { ...decoded, name, flags, signature, description, implementation, definition };
    });
  });
}

function patternOf(spelling: string): RegExp {
  return SYMBOL.test(spelling)
    ? new RegExp(spelling.replace(/[+*^|]/g, '\\$&'), 'y')
    : new RegExp(`${spelling.replaceAll(' ', '\\s+')}(?![\\p{ID_Continue}$@#])`, 'iuy');
}

/** The functions and operators that expressions may call. It never changes. */
export class FunctionTable {
  readonly #entries = new Map<string, Entry[]>();
  readonly #operators = new Map<OperatorSyntax, Operator[]>();

  /** A later overload replaces an earlier one with the same name, syntax and parameters. */
  constructor(definitions: readonly (FunctionDefinition | Resolver)[]) {
    for (const entry of definitions.flatMap(entriesOf)) {
      const others = this.find(entry.name, entry.syntax).filter(
        ({ flags }) => flags.slice(2) !== entry.flags.slice(2),
      );
      this.#entries.set(`${entry.syntax} ${entry.name.toLowerCase()}`, [...others, entry]);
    }
  }

  get entries(): Entry[] {
    return [...this.#entries.values()].flat();
  }

  find(name: string, syntax: Syntax): readonly Entry[] {
    return this.#entries.get(`${syntax} ${name.toLowerCase()}`) ?? [];
  }

  names(syntax: Syntax): string[] {
    return [...this.#entries.values()].flatMap(([entry]) => (entry!.syntax === syntax ? entry!.name : []));
  }

  precedenceOf(infix: string): number {
    return this.find(infix, 'infix')[0]?.definition.precedence ?? 4;
  }

  /** Every spelling of the operators, the longest first. */
  operators(syntax: OperatorSyntax): readonly Operator[] {
    let operators = this.#operators.get(syntax);
    if (!operators) {
      operators = [
        ...this.names(syntax).map((name) => [name, name] as const),
        ...Object.entries(ALIASES[syntax]),
      ]
        .sort(([a], [b]) => b.length - a.length)
        .map(([spelling, name]) => ({
          name,
          precedence: this.precedenceOf(name),
          pattern: patternOf(spelling),
        }));
      this.#operators.set(syntax, operators);
    }
    return operators;
  }
}

let standard: FunctionTable | undefined;

/** The built-in functions, and an application's own. */
export function createFunctionTable(custom: readonly (FunctionDefinition | Resolver)[] = []): FunctionTable {
  if (!Array.isArray(custom))
    throw new WcfError('WCF_EL_DEFINITION', 'The option "functions" must be an array of definitions.');
  const own = [...Object.values(builtins).flat(), evenOdd];
  return custom.length === 0 ? (standard ??= new FunctionTable(own)) : new FunctionTable([...own, ...custom]);
}
