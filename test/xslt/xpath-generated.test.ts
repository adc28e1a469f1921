import { expect, test } from 'vitest';
import fc from 'fast-check';
import { select } from '../../src/xml/dom.js';
import { parseXml } from '../../src/xml/load.js';
import { escaped, textSkin, valueOf } from './xpath-support.js';

const seed = Number(process.env.XPATH_SEED ?? 1);
const pick = fc.constantFrom;
/** A template literal whose holes are arbitraries. */
const form = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));
const either = (...options) => fc.oneof(...options);

const NEAR_AXES = [
  '',
  '',
  '',
  '',
  'descendant::',
  'descendant-or-self::',
  'self::',
  'parent::',
  'ancestor::',
  'ancestor-or-self::',
  'following-sibling::',
  'preceding-sibling::',
];

/** Expressions of each type, by depth. Only `leaves` may be variables. */
function grammar(depth, axes, leaves) {
  let nodes = pick('.', '..', '*', 'a', '@x', '@y', '//b', '/*', 'text()', ...leaves.nodes);
  let number = pick('0', '1', '2', '3', '1.5', '-1', ...leaves.number);
  let string = pick("''", "'1'", "'2'", "'ab'", "' a  b '", 'name()', ...leaves.string);
  let boolean = pick('true()', 'false()', '@x', 'b');
  let predicates;
  for (let level = 0; level < depth; level++) {
    const operator = pick('=', '!=', '<', '<=', '>', '>=');
    const predicate = either(
      pick('1', '2', 'last()', 'last() - 1', 'position() mod 2 = 0', 'position() < last()', '@x', "@x = '1'"),
      form`position() ${operator} ${number}`,
      form`floor(${number})`,
      boolean,
      nodes,
    );
    predicates = either(pick(''), pick(''), form`[${predicate}]`, form`[${predicate}][${predicate}]`);
    const step = either(
      form`${pick(...axes)}${pick('a', 'b', '*', '*', 'node()', 'node()', 'text()', 'q:a', 'comment()')}${predicates}`,
      form`${pick(...axes)}${pick('*', 'node()')}${predicates}`,
      pick('..', '.', '@x', '@y', "@*[. = '1']/..", '@q:z'),
    );
    const slash = pick('/', '/', '//');
    const value = either(nodes, string, number);
    [nodes, number, string, boolean] = [
      either(
        step,
        form`${pick('', '', '/', '//')}${step}${slash}${step}`,
        form`(${nodes})${predicates}${slash}${step}`,
        form`(${nodes} | ${nodes})${predicates}`,
        form`(${pick('a', 'b', '*[@x]', './/a')} | ${pick('b', 'text()', './/b')})${predicates}`,
        form`(${nodes})${predicates}`,
      ),
      either(
        number,
        form`count(${nodes})`,
        form`sum((${nodes})/@x)`,
        form`string-length(${string})`,
        form`(number(${value}) ${pick('+', '-', '*')} ${number})`,
        form`${pick('floor', 'ceiling', 'round')}(${number} div 2)`,
      ),
      either(
        string,
        form`${pick('string', 'name', 'normalize-space')}(${nodes})`,
        form`${pick('concat', 'substring-before', 'substring-after')}(${either(nodes, string)}, ${string})`,
        form`substring(${string}, ${pick('0', '1', '1.5', '2')}, ${pick('0', '1', '2.6')})`,
        form`translate(${string}, 'ab1', 'B2')`,
      ),
      either(
        // In SaxonJS `NaN != 1` is false, so `!=` gets no numbers.
        form`(${value} ${pick('=', '<', '<=', '>', '>=')} ${value})`,
        form`(${nodes} ${pick('=', '!=')} ${either(nodes, string, form`boolean(${boolean})`)})`,
        form`(${boolean} ${pick('and', 'or')} ${boolean})`,
        form`not(${either(boolean, nodes)})`,
        form`${pick('contains', 'starts-with')}(${nodes}, ${string})`,
      ),
    ];
  }
  // XPath 2.0 prints large numbers and -0 differently.
  return {
    nodes,
    scalar: either(form`${number} mod 1000 + 0`, string, form`boolean(${boolean})`),
    predicates,
  };
}

function treeOf(depth, most) {
  const leaf = pick('1', '2', 'ab', '<!--c-->', '<a/>', '<b x="2">1</b>');
  const child = depth ? fc.oneof(leaf, { weight: 3, arbitrary: treeOf(depth - 1, 3) }) : leaf;
  const attributes = form`${pick('', ' x="1"', ' x="2"')}${pick('', ' y="1"', ' y="ab"')}${pick('', ' q:z="3"')}`;
  return fc
    .tuple(pick('a', 'a', 'b', 'b', 'q:a'), attributes, fc.array(child, { minLength: 1, maxLength: most }))
    .map(([name, attrs, children]) => `<${name}${attrs}>${children.join('')}</${name}>`);
}

const documents = [
  ...fc.sample(treeOf(2, 4), { seed, numRuns: 3 }),
  // Long lists take other paths through the code.
  '<a x="1"/><b>2</b>1<a/>'.repeat(9),
].map((content) => {
  let count = 0;
  const xml = `<r xmlns:q="urn:q">${content}<b y="1"/></r>`;
  return xml.replace(/<[\w:]+/g, (tag) => `${tag} n="${count++}"`);
});

const CONTEXTS = '/ | (//*)[position() < 6] | (//@x)[1] | (//text())[2]';
const IDENTITY = "concat(../@n, '/', name(), @n, '#', count(preceding-sibling::node()), ' ')";
const identify = (nodes) => `<xsl:for-each select="${escaped(nodes)}">${valueOf(IDENTITY)}</xsl:for-each>`;

function sample(language, count) {
  return [
    ...fc.sample(language.nodes, { seed, numRuns: count }).map((text) => ({ text, isNodes: true })),
    ...fc.sample(language.scalar, { seed, numRuns: count }).map((text) => ({ text, isNodes: false })),
  ];
}

/** A line for each expression, with its value in each context. */
function stylesheetFor(expressions) {
  const lines = expressions.map(
    ({ text, isNodes }) =>
      `<xsl:for-each select="${escaped(CONTEXTS)}">${isNodes ? identify(text) : valueOf(text)};</xsl:for-each><xsl:text>&#10;</xsl:text>`,
  );
  return `<xsl:param name="two" select="2"/><xsl:param name="some" select="//*[@x]"/>
    <xsl:template match="/"><xsl:variable name="all" select="//a"/><xsl:variable name="tree">1</xsl:variable>
    ${lines.join('')}</xsl:template>`;
}

function expectSameLines(labels, xml, actual, expected) {
  const [ours, theirs] = [actual.split('\n'), expected.split('\n')];
  expect(ours.length).toBeGreaterThan(labels.length);
  const faults = labels.flatMap((label, i) =>
    ours[i] === theirs[i] ? [] : [{ label, ours: ours[i], theirs: theirs[i], xml }],
  );
  expect(faults.sort((a, b) => a.label.length - b.label.length).slice(0, 3)).toEqual([]);
}

async function expectSameAsSaxon(labels, content) {
  const [ours, theirs] = [await textSkin(content), await textSkin(content, 'saxon')];
  for (const xml of documents) expectSameLines(labels, xml, ours(xml), theirs(xml));
}

test('generated expressions have the values that SaxonJS gives', async () => {
  const leaves = { nodes: ['$all', '$some', 'current()'], number: ['$two'], string: ['string($tree)'] };
  const expressions = sample(grammar(2, [...NEAR_AXES, 'following::', 'preceding::'], leaves), 40);
  await expectSameAsSaxon(
    expressions.map(({ text }) => text),
    stylesheetFor(expressions),
  );
}, 120_000);

/** In the package, `self::*` takes attributes too. All elements here have `n`. */
const forPackage = (text) => text.replaceAll('self::*', 'self::*[@n]');

test('generated expressions have the values that the xpath package gives', async () => {
  const expressions = sample(grammar(3, NEAR_AXES, { nodes: [], number: [], string: [] }), 120);
  const skin = await textSkin(stylesheetFor(expressions));
  for (const xml of documents) {
    const document = parseXml(xml);
    const contexts = select(CONTEXTS, document);
    const valueAt = ({ text, isNodes }, node) =>
      isNodes
        ? select(forPackage(text), node, { q: 'urn:q' })
            .map((each) => select(IDENTITY, each))
            .join('')
        : select(`string(${forPackage(text)})`, node, { q: 'urn:q' });
    const lines = expressions.map((expression) =>
      contexts.map((node) => `${valueAt(expression, node)};`).join(''),
    );
    expectSameLines(
      expressions.map(({ text }) => text),
      xml,
      skin(document),
      lines.join('\n'),
    );
  }
}, 120_000);

test('a generated pattern matches the nodes that it selects as a path', async () => {
  const { predicates } = grammar(2, NEAR_AXES, { nodes: [], number: [], string: [] });
  const step = form`${pick('a', 'b', '*', '*', 'node()', 'text()', 'q:*', '@x', '@*', '@node()')}${predicates}`;
  const slash = pick('/', '//');
  const pattern = form`${pick('', '', '/', '//', '/r/', 'a//')}${either(step, form`${step}${slash}${step}`)}`;
  const patterns = fc.sample(pattern, { seed, numRuns: 200 });
  const skinOf = (line, rules = '') =>
    textSkin(
      `${rules}<xsl:template match="/">${patterns.map(line).join('|<xsl:text>&#10;</xsl:text>')}|<xsl:text>&#10;</xsl:text></xsl:template>`,
    );
  const rules = patterns.map(
    (text, i) => `<xsl:template mode="m${i}" match="${escaped(text)}">${valueOf(IDENTITY)}</xsl:template>
      <xsl:template mode="m${i}" match="/ | node() | @*" priority="-9"/>`,
  );
  const matching = await skinOf(
    (_, i) => `<xsl:apply-templates select="/ | //node() | //@*" mode="m${i}"/>`,
    rules.join(''),
  );
  const selecting = await skinOf((text) => identify(text.startsWith('/') ? text : `//${text}`));
  for (const xml of documents) expectSameLines(patterns, xml, matching(xml), selecting(xml));
}, 120_000);
