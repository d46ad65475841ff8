import { collapseWhitespace } from '../../../runtime/base/whitespace.ts';
import { isReservedBinding } from '../../builtins/namespaces.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, Namespaces } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Scope } from '../context/scope.ts';
import { joined, template } from './literals.ts';

export function lowerDirectConstructor(node: ast.DirectConstructor, scope: Scope): Expression {
  const { start: at } = node;
  switch (node.kind) {
    case 'directElement':
      return lowerElement(node, scope);
    case 'directComment':
      return make({ kind: 'leaf', at, nodeKind: 'comment', name: null, value: b.literal(at, node.text) });
    case 'directProcessingInstruction': {
      const [name, value] = [b.literal(at, node.target), b.literal(at, node.data)];
      return make({ kind: 'leaf', at, nodeKind: 'processing-instruction', name, value });
    }
  }
}

/** The prefix that an attribute declares, if it is a namespace declaration. */
function declaredPrefix({ name }: ast.DirectAttribute): string | undefined {
  if (name.prefix === 'xmlns') return name.local;
  return name.prefix === null && name.local === 'xmlns' ? '' : undefined;
}

/** XQuery 3.9.1.2. */
function declaredNamespaces(node: ast.DirectElement, scope: Scope): Namespaces {
  const declared = new Map<string, string>();
  for (const attribute of node.attributes) {
    const prefix = declaredPrefix(attribute);
    if (prefix === undefined) continue;
    const text = attribute.value.map((part) =>
      part.kind === 'literalText'
        ? part.value
        : scope.fail('XQST0022', 'a namespace declaration must be a literal', part),
    );
    const uri = collapseWhitespace(text.join(''));
    if (isReservedBinding(prefix, uri))
      scope.report('XQST0070', `"${prefix}" cannot be bound to "${uri}"`, attribute);
    if (declared.has(prefix)) scope.report('XQST0071', `the prefix "${prefix}" is declared twice`, attribute);
    if (prefix && !uri)
      scope.report('XQST0085', `the prefix ${prefix} cannot be undeclared in XML 1.0`, attribute);
    declared.set(prefix, uri);
  }
  declared.delete('xml');
  return declared;
}

function lowerAttributes(node: ast.DirectElement, scope: Scope): Expression[] {
  const seen = new Set<string>();
  const attributes = node.attributes.filter((attribute) => declaredPrefix(attribute) === undefined);
  return attributes.map(({ start: at, name: written, value }) => {
    const name = scope.attributeName(written);
    if (seen.has(name.expanded))
      scope.report('XQST0040', `the attribute ${name.toString()} is given twice`, written);
    seen.add(name.expanded);
    return make({
      kind: 'leaf',
      at,
      nodeKind: 'attribute',
      name: b.nameLiteral(at, name),
      value: template(at, value, (enclosed) => joined(enclosed, scope)),
      direct: true,
    });
  });
}

/** The prefixes in a start tag that only the prolog binds. Nested constructors do not get them (XQuery 3.9.4). */
function undeclaredPrefixes({ name, attributes }: ast.DirectElement, scope: Scope): string[] {
  const prefixes = [name, ...attributes.map((attribute) => attribute.name)].flatMap(
    ({ prefix }) => prefix ?? [],
  );
  return [...new Set(prefixes)].filter(
    (prefix) => prefix !== 'xml' && prefix !== 'xmlns' && !scope.parts.constructorNamespaces.has(prefix),
  );
}

/** `parentPrefixes` is given for a constructor that is written directly in the content of another. */
function lowerElement(node: ast.DirectElement, outer: Scope, parentPrefixes?: readonly string[]): Expression {
  const declared = declaredNamespaces(node, outer);
  const scope =
    declared.size === 0
      ? outer
      : outer.with({
          namespaces: new Map([...outer.namespaces, ...declared]),
          constructorNamespaces: new Map([...outer.parts.constructorNamespaces, ...declared]),
        });
  const name = b.nameLiteral(node.start, scope.elementName(node.name));
  const content = lowerAttributes(node, scope);
  const prefixes = undeclaredPrefixes(node, scope);
  const hidden = parentPrefixes?.filter((prefix) => !declared.has(prefix) && !prefixes.includes(prefix));
  for (const part of node.content) {
    if (part.kind === 'directElement') {
      content.push(lowerElement(part, scope, prefixes));
    } else if (part.kind !== 'literalText') {
      content.push(part.kind === 'enclosed' ? scope.mixedOperand(part.expression) : scope.lower(part));
    } else if (!part.isBoundaryWhitespace || scope.module.preserveBoundarySpace) {
      content.push(...lowerText(part));
    }
  }
  return make({
    kind: 'element',
    at: node.start,
    name,
    namespaces: scope.parts.constructorNamespaces,
    content,
    nested: parentPrefixes !== undefined,
    hiddenPrefixes: hidden?.length ? hidden : undefined,
  });
}

function lowerText({ start: at, value, sections = [] }: ast.LiteralText): Expression[] {
  const cuts = [0, ...sections, value.length];
  return cuts.slice(1).flatMap((end, index) => {
    if (end === cuts[index] && sections.length > 0) return [];
    const text = b.literal(at, value.slice(cuts[index], end));
    return index % 2 === 1
      ? b.call(at, 'op:cdata-section', [text])
      : make({ kind: 'leaf', at, nodeKind: 'text', name: null, value: text });
  });
}
