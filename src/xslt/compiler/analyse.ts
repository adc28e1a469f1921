import type { Avt, Binding, Instruction, Program, Template } from './program.js';
import type { Expr } from './xpath/index.js';

type Test = (instruction: Instruction, holds: (body: Instruction[]) => boolean) => boolean;

/** Something that instructions may do, themselves or through the templates that they reach. */
class Fact {
  private readonly known = new Map<Instruction[], boolean>();

  constructor(
    private readonly test: Test,
    /** The part of a body that counts. */
    private readonly relevant: (body: Instruction[]) => Instruction[] = (body) => body,
  ) {}

  of(body: Instruction[]): boolean {
    const seen = new Set<Instruction[]>();
    const holds = (list: Instruction[]): boolean => {
      const known = this.known.get(list);
      if (known !== undefined || seen.has(list)) return known ?? false;
      seen.add(list);
      const found = this.relevant(list).some((instruction) => this.test(instruction, holds));
      if (found) this.known.set(list, true);
      return found;
    };
    if (holds(body)) return true;
    // Within a circle of calls, a "no" is sure only once the whole search has failed.
    for (const list of seen) this.known.set(list, false);
    return false;
  }
}

export interface Mode {
  /** Whether a template uses the context's position or size. */
  counts: boolean;
  /** The parameters of all its templates. */
  params: string[];
  matchesText: boolean;
}

/** What the emitter may leave out. Each answer is worked out when first asked for. */
export class Analysis {
  private readonly modes = new Map<string, Mode>();
  private readonly starts = new Map<Template, Instruction[]>();

  constructor(private readonly program: Program) {}

  readonly usesPosition: Fact = new Fact((instruction, holds) => {
    if (instruction.kind === 'apply-imports') return true;
    if (this.program.counting.has(instruction.source)) return true;
    return this.inSameContext(instruction).some(holds);
  });

  readonly appliesImports: Fact = new Fact(
    (instruction, holds) =>
      instruction.kind === 'apply-imports' || this.inSameContext(instruction).some(holds),
  );

  /** Whether it may add an attribute to the open element, before any content. */
  readonly addsAttributes: Fact = new Fact((instruction, holds) => {
    if (instruction.kind === 'copy-of') return maySelectAttributes(instruction.select.ast);
    if (instruction.kind === 'attribute' || instruction.kind === 'copy') return true;
    return this.inSameParent(instruction).some(holds);
  }, beforeContent);

  /** Whether it may make anything but plain text. */
  readonly makesMarkup: Fact = new Fact((instruction, holds) => {
    if (instruction.kind === 'text') return instruction.raw;
    return MAKES_NODES.has(instruction.kind) || this.inSameParent(instruction).some(holds);
  });

  /** A template's body, after its parameters' defaults. */
  whole(template: Template): Instruction[] {
    let body = this.starts.get(template);
    if (!body) {
      const defaults = template.params.map((binding): Instruction => ({
        kind: 'variable',
        binding,
        source: binding.source,
      }));
      this.starts.set(template, (body = [...defaults, ...template.body]));
    }
    return body;
  }

  modeOf(mode: string): Mode {
    let facts = this.modes.get(mode);
    if (!facts) {
      const templates = this.templatesOf(mode);
      const kinds = this.program.modes.get(mode)?.map(({ kind }) => kind) ?? [];
      facts = {
        counts: templates.some((template) => this.usesPosition.of(this.whole(template))),
        params: [...new Set(templates.flatMap(({ params }) => params.map(({ name }) => name)))],
        matchesText: kinds.some((kind) => kind === 'text' || kind === 'child' || kind === 'any'),
      };
      this.modes.set(mode, facts);
    }
    return facts;
  }

  private templatesOf(mode: string): Template[] {
    return [...new Set(this.program.modes.get(mode)?.map((rule) => rule.template))];
  }

  /** The bodies that run with the instruction's own current node list and template rule. */
  private inSameContext(instruction: Instruction): Instruction[][] {
    if (instruction.kind === 'for-each') return [];
    const bodies = [...bindingsOf(instruction).map(({ body }) => body), ...bodiesOf(instruction)];
    if (instruction.kind === 'copy') bodies.push(instruction.sets);
    return instruction.kind === 'call' ? [...bodies, this.whole(instruction.template)] : bodies;
  }

  /** The bodies whose result goes where the instruction's does. */
  private inSameParent(instruction: Instruction): Instruction[][] {
    switch (instruction.kind) {
      case 'choose':
      case 'for-each':
        return bodiesOf(instruction);
      case 'call':
        return [instruction.template.body];
      case 'apply':
        return this.templatesOf(instruction.mode).map(({ body }) => body);
      case 'apply-imports':
        return [...this.program.modes.keys()]
          .flatMap((mode) => this.templatesOf(mode))
          .map(({ body }) => body);
      default:
        return [];
    }
  }
}

const MAKES_NODES = new Set(['element', 'attribute', 'comment', 'instruction', 'copy', 'copy-of']);

export function constantOf(avt: Avt): string | undefined {
  return avt.every((part) => typeof part === 'string') ? avt.join('') : undefined;
}

function beforeContent(body: Instruction[]): Instruction[] {
  const end = body.findIndex(
    (item) =>
      (item.kind === 'element' && item.source.localName !== 'element') ||
      (item.kind === 'text' && typeof item.value === 'string' && item.value !== ''),
  );
  return end < 0 ? body : body.slice(0, end);
}

function maySelectAttributes(expr: Expr): boolean {
  if (expr.kind === 'union') return expr.operands.some(maySelectAttributes);
  if (expr.kind === 'filter') return maySelectAttributes(expr.base);
  if (expr.kind !== 'path') return expr.kind === 'variable' || expr.kind === 'call';
  return !/^(child|parent|ancestor|descendant|following|preceding)(-sibling)?$/.test(
    expr.steps.at(-1)?.axis ?? '',
  );
}

function bodiesOf(instruction: Instruction): Instruction[][] {
  if (instruction.kind === 'choose') return instruction.branches.map(({ body }) => body);
  return 'body' in instruction ? [instruction.body] : [];
}

function bindingsOf(instruction: Instruction): Binding[] {
  if (instruction.kind === 'variable') return [instruction.binding];
  return 'args' in instruction ? instruction.args : [];
}
