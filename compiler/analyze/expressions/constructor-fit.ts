import { instanceNamespace } from '../../../runtime/base/standard-uris.ts';
import type { Schema, ValidationMode } from '../../../runtime/schema/index.ts';
import type { QName } from '../../../runtime/xdm/qname.ts';
import * as b from '../../core/build.ts';
import { childrenOf } from '../../core/children.ts';
import { mapChildren } from '../../core/make.ts';
import type { Expression, Misfit, Of } from '../../core/tree.ts';
import { ElementFit } from '../../schema/index.ts';
import * as t from '../../types/static-type.ts';

function nameOf(node: Expression): QName | undefined {
  return (node.kind === 'element' || node.kind === 'leaf') && node.name
    ? b.literalName(node.name)
    : undefined;
}

function textOf({ value }: Of<'leaf'>): string | undefined {
  return value.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

function isLeaf(node: Expression, kind: Of<'leaf'>['nodeKind']): node is Of<'leaf'> {
  return node.kind === 'leaf' && node.nodeKind === kind;
}

function flattened(parts: readonly Expression[]): Expression[] {
  return parts.flatMap((part) => (part.kind === 'sequence' ? flattened(part.items) : [part]));
}

/** Whether an operand's items are its parent's. */
function passesOn(parent: Expression, index: number): boolean {
  const isBody = (parent.kind === 'let' || parent.kind === 'for') && index === childrenOf(parent).length - 1;
  return isBody || parent.kind === 'sequence' || (parent.kind === 'if' && index > 0);
}

/** Holds the constructors under a `validate` against the types that they will be validated by. */
class Fitting {
  misfit: Misfit | undefined;
  private readonly schema: Schema;

  constructor(schema: Schema) {
    this.schema = schema;
  }

  note(node: Expression, reason: string | undefined, certain: boolean, code = 'XQDY0027'): void {
    if (reason === undefined || (this.misfit && (this.misfit.certain || !certain))) return;
    this.misfit = { at: node.at, code, description: `this can never be valid: ${reason}`, certain };
  }

  element(node: Of<'element'>, fit: ElementFit, certain: boolean): Expression {
    const parts = flattened(node.content);
    const attributes = parts.filter((part) => isLeaf(part, 'attribute'));
    const mayHideAttribute = (part: Expression): boolean =>
      t.itemsMayBe(part.facts.type, t.nodeType('attribute').item) && !nameOf(part);
    // xsi:type and xsi:nil change what is allowed.
    if (
      parts.some(mayHideAttribute) ||
      attributes.some((part) => nameOf(part)?.namespace === instanceNamespace)
    )
      return node;
    for (const attribute of attributes)
      this.note(attribute, fit.refuseAttribute(nameOf(attribute)!, textOf(attribute)), certain);
    this.note(node, fit.refuseAttributes(attributes.map((attribute) => nameOf(attribute)!)), certain);

    const children = parts.filter((part) => !isLeaf(part, 'attribute'));
    const texts = children
      .filter((part) => isLeaf(part, 'text'))
      .map(textOf)
      .filter((text) => text !== undefined);
    const names = children
      .filter(({ kind }) => kind === 'element')
      .map(nameOf)
      .filter((name) => name !== undefined);
    const rewritten = mapChildren(node, (child, index) =>
      index === 0 ? child : this.content(child, fit, certain),
    );
    if (texts.length === children.length) this.note(node, fit.refuseValue(texts.join('')), certain);
    else if (texts.length + names.length === children.length)
      this.note(node, fit.refuseChildren(names), certain);
    return rewritten;
  }

  private content(node: Expression, parent: ElementFit, certain: boolean): Expression {
    if (isLeaf(node, 'text')) this.note(node, parent.refuseText(textOf(node) ?? ''), certain);
    const inner =
      b.isCall(node, 'op:validate') && typeof node.constants![1] === 'string' ? node.args[0] : node;
    const name = nameOf(inner);
    if (inner.kind !== 'element' || !name) {
      const stillCertain = certain && (node.kind === 'sequence' || node.kind === 'let');
      return mapChildren(node, (child, index) =>
        passesOn(node, index) ? this.content(child, parent, stillCertain) : child,
      );
    }
    this.note(inner, parent.refuseChild(name), certain);
    const fit = parent.child(name);
    // A nested validation by the same declaration as the outer one would only do its work a second time.
    const isRedundant =
      fit?.declaration !== undefined && fit.declaration === this.schema.elements.get(name.expanded);
    return fit && (inner === node || isRedundant) ? this.element(inner, fit, certain) : node;
  }

  root(node: Expression, mode: ValidationMode): Expression {
    if (b.isCall(node, 'op:validate') && node.constants![1] === mode) return this.root(node.args[0], mode);
    if (node.kind === 'document')
      return mapChildren(node, (content) =>
        content.kind === 'element' ? this.root(content, mode) : content,
      );
    const name = nameOf(node);
    if (node.kind !== 'element' || !name) return node;
    const fit = ElementFit.forRoot(this.schema, mode, name);
    if (typeof fit !== 'string') return this.element(node, fit, true);
    const mayBeTyped = flattened(node.content).some((part) =>
      t.itemsMayBe(part.facts.type, t.nodeType('attribute').item),
    );
    if (!mayBeTyped) this.note(node, fit, true, 'XQDY0084');
    return node;
  }
}

/** The operand of a `validate` without the nested validations that it makes needless, and why it cannot be valid, if so. */
export function fitConstructor(
  given: Expression,
  schema: Schema,
  mode: ValidationMode,
): { operand: Expression; misfit?: Misfit } {
  if (typeof mode === 'object' && !schema.type(mode.type)) return { operand: given };
  const fitting = new Fitting(schema);
  const operand = fitting.root(given, mode);
  return { operand, misfit: fitting.misfit };
}
