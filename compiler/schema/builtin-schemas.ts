// The schemas that need no document, and whose location hints are ignored.

import { xmlNamespace } from '../../runtime/base/dom.ts';
import { functionNamespace, instanceNamespace, schemaNamespace } from '../../runtime/base/standard-uris.ts';

function schema(namespace: string, definitions: string): [string, string] {
  const binding = namespace === xmlNamespace ? '' : `xmlns:t="${namespace}"`;
  const attributes = `xmlns="${schemaNamespace}" ${binding} targetNamespace="${namespace}"`;
  return [namespace, `<schema ${attributes} elementFormDefault="qualified">${definitions}</schema>`];
}

const xmlAttributes = `
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    ${['base', 'lang', 'space', 'id'].map((local) => `<attribute ref="xml:${local}"/>`).join('')}
  </attributeGroup>`;

/** XML Schema Part 1, 3.2.7. */
const instanceAttributes = `
  <attribute name="type" type="QName"/>
  <attribute name="nil" type="boolean"/>
  <attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
  <attribute name="noNamespaceSchemaLocation" type="anyURI"/>`;

function anyNumberOf(particles: readonly string[]): string {
  return `<choice minOccurs="0" maxOccurs="unbounded">${particles.join('')}</choice>`;
}

function reference(local: string): string {
  return `<element ref="t:${local}"/>`;
}

function mixedElement(local: string, children: readonly string[], attributes = ''): string {
  return `
    <element name="${local}" type="t:${local}-type"/>
    <complexType name="${local}-type" mixed="true">${anyNumberOf(children.map(reference))}${attributes}</complexType>`;
}

/** The result of fn:analyze-string (Functions C.1). */
const analyzeStringResult =
  mixedElement('analyze-string-result', ['match', 'non-match']) +
  mixedElement('match', ['group']) +
  mixedElement('group', ['group'], '<attribute name="nr" type="positiveInteger"/>') +
  '<element name="non-match" type="string"/>';

const jsonKinds = ['map', 'array', 'string', 'number', 'boolean', 'null'];
const foreignAttributes = '<anyAttribute namespace="##other" processContents="skip"/>';
const keyAttributes = '<attributeGroup ref="t:key-group"/>';

function extension(content: 'simple' | 'complex', base: string, attributes: string): string {
  return `<${content}Content><extension base="${base}">${attributes}</extension></${content}Content>`;
}

function jsonElement(kind: string, type: string, constraint: string, fields: readonly string[]): string {
  const paths = fields.map((xpath) => `<field xpath="${xpath}"/>`).join('');
  const unique = kind === 'map' ? `<unique name="${constraint}"><selector xpath="*"/>${paths}</unique>` : '';
  return `<element name="${kind}" type="t:${kind}${type}">${unique}</element>`;
}

const jsonMembers = jsonKinds.map((kind) => jsonElement(kind, 'WithinMapType', 'unique-key-2', ['@key']));

const jsonTypes = {
  mapType: anyNumberOf(jsonMembers) + foreignAttributes,
  arrayType: anyNumberOf(jsonKinds.map(reference)) + foreignAttributes,
  stringType: extension(
    'simple',
    'string',
    `<attribute name="escaped" type="boolean" default="false"/>${foreignAttributes}`,
  ),
  numberType: extension('simple', 't:finiteNumberType', foreignAttributes),
  booleanType: extension('simple', 'boolean', foreignAttributes),
  nullType: foreignAttributes,
  mapWithinMapType: extension('complex', 't:mapType', keyAttributes),
  arrayWithinMapType: extension('complex', 't:arrayType', keyAttributes),
  stringWithinMapType: extension('simple', 't:stringType', keyAttributes),
  numberWithinMapType: extension('simple', 't:numberType', keyAttributes),
  booleanWithinMapType: extension('simple', 't:booleanType', keyAttributes),
  nullWithinMapType: keyAttributes,
};

/** The result of fn:json-to-xml (Functions C.2). */
const jsonRepresentation = `
  ${jsonKinds.map((kind) => jsonElement(kind, 'Type', 'unique-key', ['@key', '@escaped-key'])).join('')}
  ${Object.entries(jsonTypes)
    .map(([name, content]) => `<complexType name="${name}">${content}</complexType>`)
    .join('')}
  <simpleType name="finiteNumberType">
    <restriction base="double"><minExclusive value="-INF"/><maxExclusive value="INF"/></restriction>
  </simpleType>
  <attributeGroup name="key-group">
    <attribute name="key" type="string" use="required"/>
    <attribute name="escaped-key" type="boolean" default="false"/>
  </attributeGroup>`;

/** The text of each by its target namespace. */
export const builtinSchemas: ReadonlyMap<string, string> = new Map([
  schema(xmlNamespace, xmlAttributes),
  schema(instanceNamespace, instanceAttributes),
  schema(functionNamespace, analyzeStringResult + jsonRepresentation),
]);

/** Those that are part of every schema. */
export const implicitNamespaces: readonly string[] = [xmlNamespace, instanceNamespace];
