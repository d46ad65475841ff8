import type { AttributeNode, DomNode, ElementNode, Recorder, XdmNode } from '../base/dom.ts';
import type { Position } from '../base/error.ts';
import { setAttribute } from '../nodes/create.ts';
import { qualifiedNameOf } from '../xdm/accessors.ts';
import { failAt, type Plan, SET_ATTRIBUTES } from './plan.ts';

/** The attributes of an element change all at once, since on the way two of them may have the same name. */
export interface AttributeEdit {
  readonly element: ElementNode;
  added: AttributeNode[] | undefined;
  onlyAdds: boolean;
  readonly at: Position | undefined;
}

function editOf(plan: Plan, element: ElementNode, at: Position | undefined): AttributeEdit {
  let edit = plan.attributeEdits.get(element);
  if (edit === undefined) {
    plan.attributeEdits.set(element, (edit = { element, added: undefined, onlyAdds: true, at }));
    plan.schedule(SET_ATTRIBUTES, applyAttributeEdits, edit);
  }
  return edit;
}

/** Notes that one of an element's attributes is deleted, replaced or renamed. */
export function editAttributes(plan: Plan, element: ElementNode, at: Position | undefined): void {
  editOf(plan, element, at).onlyAdds = false;
}

export function addAttributes(
  plan: Plan,
  element: ElementNode,
  attributes: readonly AttributeNode[],
  at: Position | undefined,
): void {
  const edit = editOf(plan, element, at);
  if (edit.added === undefined) edit.added = attributes.slice();
  else for (let index = 0; index < attributes.length; index++) edit.added.push(attributes[index]);
}

/**
 * The attributes that an element will have, namespace declarations included, those to be renamed still under
 * their old names. Raises XUDY0021 where two will have the same name.
 */
export function finalAttributes(
  plan: Plan,
  element: ElementNode,
  edit: AttributeEdit | undefined,
): AttributeNode[] {
  const attributes: AttributeNode[] = [];
  const names = new Set<string>();
  const add = (attribute: AttributeNode): void => {
    const name = plan.names.get(attribute);
    const local = name?.local ?? attribute.localName;
    const namespace = name ? name.namespace : attribute.namespaceURI;
    const key = namespace ? `${local} ${namespace}` : local;
    if (names.size === names.add(key).size) failTwice(element, String(name ?? attribute.name), edit?.at);
    attributes.push(attribute);
  };
  for (const attribute of attributeList(element)) {
    const replacement = plan.replacements.get(attribute) as AttributeNode[] | undefined;
    if (replacement) replacement.forEach(add);
    else if (!plan.deletedAttributes?.has(attribute)) add(attribute);
  }
  edit?.added?.forEach(add);
  return attributes;
}

function failTwice(element: ElementNode, name: string, at: Position | undefined): never {
  return failAt(
    at,
    'XUDY0021',
    `The element ${qualifiedNameOf(element)} would have two attributes named ${name}.`,
  );
}

function applyAttributeEdits(edits: AttributeEdit[], plan: Plan): void {
  for (const edit of edits) {
    const element = plan.current(edit.element);
    if (edit.onlyAdds && edit.added?.length === 1) {
      const attribute = edit.added[0];
      if (element.getAttributeNodeNS(attribute.namespaceURI, attribute.localName))
        failTwice(element, attribute.name, edit.at);
      addAttribute(plan.journal, element, attribute);
      continue;
    }
    const attributes = finalAttributes(plan, element, edit).map((attribute) => plan.current(attribute));
    setAttributes(plan.journal, element, attributes);
  }
}

function addAttribute(journal: Recorder, element: ElementNode, attribute: AttributeNode): void {
  if (element.treeKind)
    return setAttributes(journal, element, (element.attributes as AttributeNode[]).concat([attribute]));
  setAttribute(element, attribute);
  journal.record(removeAttribute, element, attribute);
}

function removeAttribute(journal: Recorder, element: ElementNode, attribute: AttributeNode): void {
  (element as XdmNode as DomNode).removeAttributeNode(attribute);
  journal.record(addAttribute, element, attribute);
}

export function attributeList({ attributes }: ElementNode): AttributeNode[] {
  const list: AttributeNode[] = [];
  for (let index = 0; index < attributes.length; index++) list.push(attributes[index]);
  return list;
}

/**
 * Gives an element exactly these attribute objects, in this order. A DOM can only append one or exchange it for
 * one of the same name, so those that follow another kind of change are taken off and put back.
 */
export function setAttributes(
  journal: Recorder,
  element: ElementNode,
  wanted: readonly AttributeNode[],
): void {
  if (element.treeKind) return element.treeKind.setAttributes(journal, element, wanted);
  const present = attributeList(element);
  journal.record(setAttributes, element, present);
  let index = 0;
  for (const attribute of present) {
    const next: AttributeNode | undefined = wanted[index];
    if (next === attribute) index++;
    else if (
      next?.name === attribute.name &&
      next.namespaceURI === attribute.namespaceURI &&
      !next.ownerElement
    ) {
      setAttribute(element, wanted[index++]);
    } else (element as XdmNode as DomNode).removeAttributeNode(attribute);
  }
  while (index < wanted.length) setAttribute(element, wanted[index++]);
}
