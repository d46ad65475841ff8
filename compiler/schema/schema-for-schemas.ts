// What each element of a schema document may hold (XML Schema Part 1, appendix A).

import { isNCName, isQName } from '../../runtime/base/names.ts';
import { schemaNamespace } from '../../runtime/base/standard-uris.ts';
import { splitOnWhitespace } from '../../runtime/base/whitespace.ts';
import { anyType } from '../../runtime/schema/builtin-types.ts';
import type { ElementDeclaration, Particle } from '../../runtime/schema/components.ts';
import { ContentModel, type ContentState } from '../../runtime/schema/content-model.ts';
import { isAnyUri } from '../../runtime/schema/simple-type.ts';
import { listOf } from '../../runtime/schema/wording.ts';

export interface AttributeRule {
  readonly expected: string;
  /** Is given the value with its white space collapsed. */
  readonly accepts: (token: string) => boolean;
  readonly isRequired?: boolean;
}

export interface ElementRule {
  readonly attributes: ReadonlyMap<string, AttributeRule>;
  readonly content: ContentState;
}

const anyText: AttributeRule = { expected: 'text', accepts: () => true };
const ncName: AttributeRule = { expected: 'a name without a colon', accepts: isNCName };
const qName: AttributeRule = { expected: 'a QName', accepts: isQName };
const uri: AttributeRule = { expected: 'a URI', accepts: isAnyUri };
const namespaceName: AttributeRule = {
  expected: 'a URI that is not empty; leave it out for no namespace',
  accepts: (token) => token !== '' && isAnyUri(token),
};
const count = matching(/^(\+?\d+|-0+)$/, 'a whole number that is not negative');
const zeroOrOne = matching(/^(\+?0*[01]|-0+)$/, '0 or 1');
const boolean = oneOf('true', 'false', '1', '0');
const form = oneOf('qualified', 'unqualified');
const derivations = setOf('extension', 'restriction');
const substitutions = setOf('extension', 'restriction', 'substitution');

const name = required(ncName);
const occurs = {
  minOccurs: count,
  maxOccurs: matching(/^(\+?\d+|-0+|unbounded)$/, 'a whole number that is not negative, or unbounded'),
};
const declaration = { type: qName, default: anyText, fixed: anyText };
const element = { ...declaration, nillable: boolean, block: substitutions };
const localElement = { ...element, ...occurs, name: ncName, ref: qName, form };
const wildcard = {
  processContents: oneOf('strict', 'lax', 'skip'),
  namespace: {
    expected: '##any, ##other, or a list of URIs, ##targetNamespace and ##local',
    accepts: (token: string) =>
      /^##(any|other)$/.test(token) ||
      splitOnWhitespace(token).every((item) => /^##(targetNamespace|local)$/.test(item) || isAnyUri(item)),
  },
};
const base = required(qName);

export const facetNames = [
  ...['minExclusive', 'minInclusive', 'maxExclusive', 'maxInclusive', 'totalDigits', 'fractionDigits'],
  ...['length', 'minLength', 'maxLength', 'enumeration', 'whiteSpace', 'pattern'],
];

const attributeUses = sequence(many('attribute', 'attributeGroup'), optional('anyAttribute'));
const complexContent = sequence(optional('group', 'all', 'choice', 'sequence'), attributeUses);
const complexType = choice('simpleContent', 'complexContent', complexContent);
const simpleType = choice('restriction', 'list', 'union');
const facets = sequence(optional('simpleType'), many(...facetNames));
const elementContent = sequence(optional('simpleType', 'complexType'), many('unique', 'key', 'keyref'));
const particles = many('element', 'group', 'choice', 'sequence', 'any');
const identity = sequence('selector', 'field', many('field'));
const redefinable = ['simpleType', 'complexType', 'group', 'attributeGroup'];
const countFacet = annotated({ value: required(count), fixed: boolean });
const boundFacet = annotated({ value: required(anyText), fixed: boolean });

/** By `local`, by `parent/local` where the parent matters, or by `global local`. */
export const elementRules: ReadonlyMap<string, ElementRule> = new Map(
  Object.entries({
    schema: rule(
      {
        id: ncName,
        targetNamespace: namespaceName,
        version: anyText,
        finalDefault: setOf('extension', 'restriction', 'list', 'union'),
        blockDefault: substitutions,
        attributeFormDefault: form,
        elementFormDefault: form,
      },
      sequence(
        many('include', 'import', 'redefine', 'annotation'),
        many(sequence(choice(...redefinable, 'element', 'attribute', 'notation'), many('annotation'))),
      ),
    ),
    annotation: rule({ id: ncName }, many('appinfo', 'documentation')),
    appinfo: rule({ source: uri }, sequence()),
    documentation: rule({ source: uri }, sequence()),
    include: annotated({ schemaLocation: required(uri) }),
    import: annotated({ schemaLocation: uri, namespace: namespaceName }),
    redefine: rule({ id: ncName, schemaLocation: required(uri) }, many('annotation', ...redefinable)),
    notation: annotated({ name, public: anyText, system: uri }),

    'global element': annotated(
      { ...element, name, substitutionGroup: qName, abstract: boolean, final: derivations },
      elementContent,
    ),
    element: annotated(localElement, elementContent),
    'all/element': annotated({ ...localElement, minOccurs: zeroOrOne, maxOccurs: zeroOrOne }, elementContent),
    unique: annotated({ name }, identity),
    key: annotated({ name }, identity),
    keyref: annotated({ name, refer: required(qName) }, identity),
    selector: annotated({ xpath: required(anyText) }),
    field: annotated({ xpath: required(anyText) }),

    'global attribute': annotated({ ...declaration, name }, optional('simpleType')),
    attribute: annotated(
      { ...declaration, name: ncName, ref: qName, form, use: oneOf('optional', 'required', 'prohibited') },
      optional('simpleType'),
    ),
    'global attributeGroup': annotated({ name }, attributeUses),
    attributeGroup: annotated({ ref: required(qName) }),
    anyAttribute: annotated(wildcard),

    'global complexType': annotated(
      { name, mixed: boolean, abstract: boolean, final: derivations, block: derivations },
      complexType,
    ),
    complexType: annotated({ mixed: boolean }, complexType),
    complexContent: annotated({ mixed: boolean }, choice('restriction', 'extension')),
    'complexContent/restriction': annotated({ base }, complexContent),
    'complexContent/extension': annotated({ base }, complexContent),
    simpleContent: annotated({}, choice('restriction', 'extension')),
    'simpleContent/restriction': annotated({ base }, sequence(facets, attributeUses)),
    'simpleContent/extension': annotated({ base }, attributeUses),

    'global group': annotated({ name }, choice('all', 'choice', 'sequence')),
    group: annotated({ ...occurs, ref: required(qName) }),
    'group/all': annotated({}, many('element')),
    'group/choice': annotated({}, particles),
    'group/sequence': annotated({}, particles),
    all: annotated({ minOccurs: zeroOrOne, maxOccurs: matching(/^\+?0*1$/, '1') }, many('element')),
    choice: annotated(occurs, particles),
    sequence: annotated(occurs, particles),
    any: annotated({ ...wildcard, ...occurs }),

    'global simpleType': annotated({ name, final: setOf('list', 'union', 'restriction') }, simpleType),
    simpleType: annotated({}, simpleType),
    restriction: annotated({ base: qName }, facets),
    list: annotated({ itemType: qName }, optional('simpleType')),
    union: annotated(
      {
        memberTypes: {
          expected: 'a list of QNames',
          accepts: (list) => splitOnWhitespace(list).every(isQName),
        },
      },
      many('simpleType'),
    ),
    minExclusive: boundFacet,
    minInclusive: boundFacet,
    maxExclusive: boundFacet,
    maxInclusive: boundFacet,
    totalDigits: annotated({
      value: required(matching(/^\+?0*[1-9]\d*$/, 'a positive whole number')),
      fixed: boolean,
    }),
    fractionDigits: countFacet,
    length: countFacet,
    minLength: countFacet,
    maxLength: countFacet,
    enumeration: annotated({ value: required(anyText) }),
    whiteSpace: annotated({ value: required(oneOf('preserve', 'replace', 'collapse')), fixed: boolean }),
    pattern: annotated({ value: required(anyText) }),
  }),
);

function matching(pattern: RegExp, expected: string): AttributeRule {
  return { expected, accepts: (token) => pattern.test(token) };
}

function oneOf(...tokens: string[]): AttributeRule {
  return { expected: listOf(tokens), accepts: (token) => tokens.includes(token) };
}

function setOf(...tokens: string[]): AttributeRule {
  return {
    expected: `#all or a list of ${listOf(tokens)}`,
    accepts: (list) => list === '#all' || splitOnWhitespace(list).every((token) => tokens.includes(token)),
  };
}

function required(attribute: AttributeRule): AttributeRule {
  return { ...attribute, isRequired: true };
}

function rule(attributes: Record<string, AttributeRule>, content: Particle): ElementRule {
  return { attributes: new Map(Object.entries(attributes)), content: new ContentModel(content).start };
}

function annotated(attributes: Record<string, AttributeRule>, content = sequence()): ElementRule {
  return rule({ id: ncName, ...attributes }, sequence(optional('annotation'), content));
}

function sequence(...parts: (string | Particle)[]): Particle {
  return { term: { kind: 'sequence', particles: parts.map(toParticle) }, min: 1, max: 1 };
}

function choice(...parts: (string | Particle)[]): Particle {
  return { term: { kind: 'choice', particles: parts.map(toParticle) }, min: 1, max: 1 };
}

function optional(...parts: (string | Particle)[]): Particle {
  return { ...choice(...parts), min: 0 };
}

function many(...parts: (string | Particle)[]): Particle {
  return { ...optional(...parts), max: Infinity };
}

function toParticle(part: string | Particle): Particle {
  if (typeof part !== 'string') return part;
  const term: ElementDeclaration = {
    kind: 'element',
    namespace: schemaNamespace,
    local: part,
    type: anyType,
    value: undefined,
    nillable: false,
    isAbstract: false,
    block: [],
    constraints: [],
    head: undefined,
    substitutes: undefined,
  };
  return { term, min: 1, max: 1 };
}
