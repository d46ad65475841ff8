import { type AttributeNode, ELEMENT, type ElementNode, type Recorder, type XdmNode } from '../base/dom.ts';
import { XQueryError } from '../base/error.ts';
import { createAttribute, inventedPrefixes } from '../nodes/create.ts';
import {
  createDeclaration,
  declarationOf,
  inheritedNamespaces,
  inScopeNamespaces,
  lookupInherited,
  lookupNamespace,
  setInheritedNamespaces,
} from '../nodes/namespaces.ts';
import { factoryOf, qualifiedNameOf } from '../xdm/accessors.ts';
import { attributeList, setAttributes } from './attributes.ts';
import { BIND_NAMESPACES, type Plan } from './plan.ts';

/** The namespace bindings that new names add to an element. */
export interface NewBindings {
  readonly element: ElementNode;
  readonly added: Map<string, string>;
  /** Under `no-inherit`, the earlier bindings: all that its children may see. */
  readonly earlier: ReadonlyMap<string, string> | undefined;
}

/** The check of Update 3.0, 5.1, 5.3.1 and 5.4 on the binding that a new name implies. */
export function checkBinding(element: XdmNode, prefix: string, uri: string, isNoneFixed = false): void {
  const bound = lookupNamespace(element, prefix);
  if ((bound !== '' || isNoneFixed) && bound !== uri) failInConflict('XUDY0023', element, prefix, bound, uri);
}

export function checkAttributeBindings(element: XdmNode, attributes: readonly XdmNode[]): void {
  let implied: Map<string, string> | undefined;
  for (let index = 0; index < attributes.length; index++) {
    const { prefix, namespaceURI } = attributes[index];
    if (!prefix || inventedPrefixes.has(attributes[index])) continue;
    checkBinding(element, prefix, namespaceURI!);
    bindOnce((implied ??= new Map()), element, prefix, namespaceURI!);
  }
}

function bindOnce(bindings: Map<string, string>, element: XdmNode, prefix: string, uri: string): void {
  const bound = bindings.get(prefix) ?? uri;
  if (bound !== uri) failInConflict('XUDY0024', element, prefix, bound, uri);
  bindings.set(prefix, uri);
}

function failInConflict(code: string, element: XdmNode, prefix: string, bound: string, uri: string): never {
  const what = prefix ? `The namespace of the prefix ${prefix}` : 'The default namespace';
  const error = new XQueryError(
    code,
    `${what} on ${qualifiedNameOf(element)} cannot be both "${bound}" and "${uri}".`,
  );
  if (code === 'XUDY0023')
    error.hint = `To change a namespace, call xqup:move-namespace($node, "${bound}", "${uri}").`;
  throw error;
}

export function planBinding(plan: Plan, element: ElementNode, prefix: string, uri: string): void {
  if (lookupNamespace(element, prefix) === uri) return;
  let bindings = (plan.bindings ??= new Map<ElementNode, NewBindings>()).get(element);
  if (bindings === undefined) {
    const earlier = plan.mode?.noInherit ? inScopeNamespaces(element) : undefined;
    plan.bindings.set(element, (bindings = { element, added: new Map(), earlier }));
    plan.schedule(BIND_NAMESPACES, applyBindings, bindings);
  }
  bindOnce(bindings.added, element, prefix, uri);
}

/** An attribute whose invented prefix is taken is exchanged, in the array, for one with another. */
export function planAttributeBindings(plan: Plan, element: ElementNode, attributes: XdmNode[]): void {
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index] as AttributeNode;
    if (!attribute.prefix) continue;
    const uri = attribute.namespaceURI!;
    const prefix = inventedPrefixes.has(attribute) ? freePrefix(plan, element, uri) : attribute.prefix;
    if (prefix !== attribute.prefix) {
      attributes[index] = createAttribute(
        factoryOf(attribute),
        uri,
        `${prefix}:${attribute.localName}`,
        attribute.value,
      );
      inventedPrefixes.add(attributes[index]);
    }
    planBinding(plan, element, prefix, uri);
  }
}

const writtenPrefixes = /* @__PURE__ */ new WeakMap<Plan, ReadonlySet<string | null | undefined>>();

/** The first of `ns0`, `ns1`, ... that the element has for a namespace, or that neither it nor any update has a use for. */
export function freePrefix(plan: Plan, element: ElementNode, uri: string): string {
  if (!writtenPrefixes.has(plan)) {
    const operands = plan.updates.list.flatMap(({ operand }) => operand as XdmNode | null);
    writtenPrefixes.set(
      plan,
      new Set(operands.map((each) => each && (inventedPrefixes.has(each) ? null : each.prefix))),
    );
  }
  for (let count = 0; ; count++) {
    const prefix = `ns${count}`;
    const bound = plan.bindings?.get(element)?.added.get(prefix) ?? lookupNamespace(element, prefix);
    if (bound === uri || (bound === '' && !writtenPrefixes.get(plan)!.has(prefix))) return prefix;
  }
}

/**
 * The names are final by now, and imply their bindings, so an element declares only what no ancestor provides.
 * That depends on what children are shielded from, which is therefore settled first.
 */
export function applyBindings(all: NewBindings[], plan: Plan): void {
  const { journal } = plan;
  for (const { element, added, earlier } of all) {
    if (!earlier && !added.has('')) continue;
    for (let child = plan.current(element).firstChild; child !== null; child = child.nextSibling) {
      if (child.nodeType !== ELEMENT) continue;
      if (earlier && !inheritedNamespaces(child)) setInherited(journal, child, earlier);
      // Update 1.0, 3.2.2 does not propagate the default namespace.
      if (
        added.has('') &&
        (child.prefix || !child.namespaceURI) &&
        !declarationOf(child as ElementNode, '')
      ) {
        declare(journal, child as ElementNode, '', '');
      }
    }
  }
  for (const { element, added } of all) {
    const renamed = plan.current(element);
    added.forEach((uri, prefix) => {
      if (declarationOf(renamed, prefix) || lookupInherited(renamed, prefix) !== uri) {
        declare(journal, renamed, prefix, uri);
      }
    });
  }
}

export function declare(journal: Recorder, element: ElementNode, prefix: string, uri: string): void {
  const attributes: AttributeNode[] = attributeList(element);
  const index = attributes.indexOf(declarationOf(element, prefix)!);
  attributes[index < 0 ? attributes.length : index] = createDeclaration(element, prefix, uri);
  setAttributes(journal, element, attributes);
}

function setInherited(
  journal: Recorder,
  element: XdmNode,
  bindings: ReadonlyMap<string, string> | undefined,
): void {
  journal.record(setInherited, element, inheritedNamespaces(element));
  setInheritedNamespaces(element, bindings);
}
