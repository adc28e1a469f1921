import { describe, expect, test } from 'vitest';
import { DOMImplementation, DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import xpath from 'xpath';
import { Comment, Element, element, importNode, ProcessingInstruction, select } from '../../src/xml/dom.js';
import { parseXml } from '../../src/xml/load.js';
import { serializeXml } from '../../src/xml/serialize.js';
import { faultOf } from './support.js';

describe('building', () => {
  test('element() leaves out what is absent, and flattens lists', () => {
    const built = element('a', { b: 0, c: false, d: null, e: undefined }, 'x', null, false, [
      [element('i')],
      'y',
    ]);
    expect(serializeXml(built)).toBe('<a b="0" c="false">x<i/>y</a>');
  });

  test.each(['', 'a b', '1a', 'a><b', 'a:b:c', 'a\n'])('%j is refused as a name', (name) => {
    const a = element('a');
    const calls = [
      () => element(name),
      () => element('a', { [name]: '' }),
      () => a.setAttribute(name, ''),
      () => a.ownerDocument.createElement(name),
    ];
    for (const call of calls) expect(faultOf(call).code).toBe('WCF_XML_NAME');
  });

  test('an attribute node keeps its identity and follows the value', () => {
    const a = new Element('a', ['b', '1']);
    const b = a.attributes.item(0);
    a.setAttribute('b', 2);
    expect(a.getAttributeNode('b')).toBe(b);
    expect(b.value).toBe('2');
    b.value = '3';
    expect(a.getAttribute('b')).toBe('3');
    a.removeAttribute('b');
    expect([a.getAttribute('b'), b.value, b.ownerElement]).toEqual([null, '3', null]);
  });

  test('a detached tree has a document that can search it', () => {
    const inner = element('b', { id: 'x' });
    const root = element('a', {}, inner);
    const document = inner.ownerDocument;
    expect(root.ownerDocument).toBe(document);
    expect(document.getElementById('x')).toBe(inner);
    expect(select('/a/b', inner)[0]).toBe(inner);
    expect(document.createElement('c').ownerDocument).toBe(document);
    expect(root.parentNode).toBeNull();
  });

  test('a clone is independent, and keeps its location and namespaces', () => {
    const b = parseXml('<a xmlns:p="urn:p" xmlns:q="urn:q">\n <b c="1"><p:i/></b></a>', { file: 'f' })
      .documentElement.firstElementChild;
    const copy = b.cloneNode(true);
    copy.setAttribute('c', '2');
    expect(serializeXml(copy)).toBe('<b c="2" xmlns:p="urn:p"><p:i/></b>');
    expect([b.getAttribute('c'), copy.location]).toEqual(['1', { file: 'f', line: 2, column: 2 }]);
    b.remove();
    expect(b.firstChild.namespaceURI).toBe('urn:p');
  });

  test('namespaced attributes get a prefix that is free', () => {
    const a = element('a');
    a.setAttributeNS('urn:1', 'p:b', '1');
    a.setAttributeNS('urn:2', 'p:b', '2');
    a.setAttributeNS('urn:1', 'other:b', '3');
    const read = parseXml(serializeXml(a)).documentElement;
    expect(['urn:1', 'urn:2', null].map((uri) => read.getAttributeNS(uri, 'b'))).toEqual(['3', '2', null]);
  });
});

describe('changing', () => {
  test('refuses what is no tree, and leaves it as it was', () => {
    const document = parseXml('<a><b/></a>');
    const a = document.documentElement;
    const calls = [
      () => a.firstElementChild.appendChild(a),
      () => a.removeChild(element('c')),
      () => a.replaceChild(a, a.firstChild),
      () => document.appendChild(element('c')),
    ];
    for (const call of calls) expect(faultOf(call).code).toBe('WCF_XML_HIERARCHY');
    expect(serializeXml(document)).toBe('<a><b/></a>');
  });

  test('children keep the order of a plain list through any moves', () => {
    const step = fc.tuple(fc.constantFrom('append', 'insert', 'remove', 'replace'), fc.nat(5), fc.nat(5));
    const property = fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const parent = element('p');
      const pool = [...'abcdef'].map((name) => element(name));
      let list = [];
      for (const [kind, i, j] of steps) {
        const [node, target] = [pool[i], list[j]];
        const others = list.filter((other) => other !== node);
        if (kind === 'remove') {
          node.remove();
          list = others;
        } else if (kind === 'append' || !target) {
          parent.append(node);
          list = [...others, node];
        } else {
          if (kind === 'insert') parent.insertBefore(node, target);
          else parent.replaceChild(node, target);
          if (node !== target)
            list = others.toSpliced(others.indexOf(target), kind === 'insert' ? 0 : 1, node);
        }
        const names = list.map((child) => child.nodeName);
        expect(parent.childNodes.map((child) => child.nodeName)).toEqual(names);
        expect(list.map((child) => child.nextSibling?.nodeName)).toEqual(names.map((_, k) => names[k + 1]));
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('XPath', () => {
  const xml = `<r xmlns:p="urn:p" xml:lang="de"><a id="1" n="2">x<b/>y</a><!--c--><?i d?><p:a p:n="3"><b id="2">z</b></p:a></r>`;
  const describeResult = (result) =>
    typeof result === 'object' ? result.map((node) => `${node.nodeName}=${node.textContent}`) : result;

  test.each([
    '//node()',
    '//b | //a/@* | //a | //p:a/@p:n',
    '//b[1]/preceding::node()',
    '//a/following::*',
    '//b/ancestor::*',
    '//a/following-sibling::node()[2]',
    '//@n/..',
    'id("2")',
    'sum(//@id)',
    'string(/)',
    'name(//p:*)',
    'namespace-uri(//p:a/@*)',
    'count(//*[lang("de")])',
    'count(//a/namespace::*)',
    'count(//a/namespace::* | //b)',
    '//processing-instruction("i") | //comment()',
  ])('%s gives what it gives over xmldom', (expression) => {
    const reference = xpath.useNamespaces({ p: 'urn:p' })(
      expression,
      new DOMParser().parseFromString(xml, 'text/xml') as any,
    );
    expect(describeResult(select(expression, parseXml(xml)))).toEqual(describeResult(reference));
  });

  test('names a faulty expression', () => {
    expect(faultOf(() => select('a[', element('a'))).reason).toContain('"a["');
  });
});

describe('importNode', () => {
  test('drops the prolog and merges text', () => {
    const xml = '<?xml version="1.0"?>\n<!DOCTYPE a>\n<a>1<![CDATA[2]]></a>';
    const document = importNode(new DOMParser().parseFromString(xml, 'text/xml'));
    expect([document.childNodes.length, document.firstChild.childNodes.length]).toEqual([1, 1]);
    expect(serializeXml(document)).toBe('<a>12</a>');
    expect(importNode(document)).toBe(document);
  });

  test('declares the namespaces of a tree that was built by hand', () => {
    const document = new DOMImplementation().createDocument('urn:a', 'a');
    document.documentElement.appendChild(document.createElement('b'));
    document.documentElement.setAttributeNS('urn:p', 'p:c', '1');
    expect(serializeXml(importNode(document))).toBe(
      '<a xmlns="urn:a" xmlns:p="urn:p" p:c="1"><b xmlns=""/></a>',
    );
  });
});

describe('serializeXml', () => {
  test('replaces the characters that XML cannot hold', () => {
    expect(serializeXml(element('a', { b: '\0\t' }, '\uD800😀\uFFFF'))).toBe(
      '<a b="\uFFFD&#9;">\uFFFD😀\uFFFD</a>',
    );
  });

  test('is well-formed whatever the nodes hold', () => {
    const text = fc.string({ unit: fc.constantFrom(...'-?><&]"\0\r a', '\uDC00') });
    const property = fc.property(text, (value) => {
      const tree = element(
        'u:a',
        { 'v:b': value },
        new Comment(value),
        new ProcessingInstruction('xml', value),
      );
      expect(parseXml(serializeXml(tree)).documentElement.childNodes.map((node) => node.nodeType)).toEqual([
        8, 7,
      ]);
    });
    fc.assert(property, { seed: 1 });
  });
});
