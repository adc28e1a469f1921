import { createTypes } from '../../format/index.js';
import { VOCABULARY, type Value } from './vocabulary.js';

const escape = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const note = (text: string): string =>
  `<xs:annotation><xs:documentation>${escape(text)}</xs:documentation></xs:annotation>`;

const restricted = (facets: string): string =>
  `<xs:simpleType><xs:restriction base="xs:string">${facets}</xs:restriction></xs:simpleType>`;
const oneOf = (words: Iterable<string>): string =>
  restricted(
    Array.from(words, (word) => `<xs:enumeration value="${escape(word).replaceAll('"', '&quot;')}"/>`).join(
      '',
    ),
  );
const matching = (pattern: string): string => restricted(`<xs:pattern value="${pattern}"/>`);

const FLAG = oneOf(['true', 'false']);
const EXPRESSION = matching(String.raw`[#$]\{[\s\S]*\}`);
const KEY = matching('fmt:.+');

/** Each is the union of its members. An application may add field types, so any name is one. */
const TYPES: Record<Exclude<Value, readonly string[] | 'text' | 'computed' | 'expression'>, string[]> = {
  flag: [FLAG, KEY],
  condition: [FLAG, EXPRESSION, KEY],
  count: [matching(String.raw`\s*[0-9]*\s*`), KEY],
  type: [oneOf(createTypes().keys()), matching('.*')],
};

function attribute(name: string, value: Value, about: string): string {
  if (typeof value !== 'string')
    return `<xs:attribute name="${name}">${note(about)}${oneOf(value)}</xs:attribute>`;
  const type = value in TYPES ? value : 'xs:string';
  return `<xs:attribute name="${name}" type="${type}">${note(about)}</xs:attribute>`;
}

/** The text of forms/xform.xsd. HTML may stand anywhere, so it allows what it does not know. */
export function xformSchema(vocabulary = VOCABULARY): string {
  const lines = [
    ...Object.entries(TYPES).flatMap(([name, members]) => [
      `<xs:simpleType name="${name}"><xs:union>`,
      ...members.map((member) => `  ${member}`),
      '</xs:union></xs:simpleType>',
    ]),
    '<xs:complexType name="content" mixed="true">',
    '  <xs:sequence><xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>',
    '  <xs:anyAttribute processContents="lax"/>',
    '</xs:complexType>',
    ...[...vocabulary].flatMap(([name, { about, attributes }]) => [
      `<xs:element name="${name}">`,
      `  ${note(about)}`,
      '  <xs:complexType mixed="true"><xs:complexContent><xs:extension base="content">',
      ...Array.from(attributes, ([name, entry]) => `    ${attribute(name, ...entry)}`),
      '  </xs:extension></xs:complexContent></xs:complexType>',
      '</xs:element>',
    ]),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>
<!-- Generated from the vocabulary of forms. Do not edit. -->
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
${lines.map((line) => `  ${line}\n`).join('')}</xs:schema>
`;
}
