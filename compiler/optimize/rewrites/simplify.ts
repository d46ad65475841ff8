import { codepointCollationUri } from '../../../runtime/base/standard-uris.ts';
import { xsString } from '../../../runtime/xdm/atomic-types.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import { nameOfItem } from '../../core/naming.ts';
import type { Expression, Of } from '../../core/tree.ts';
import * as t from '../../types/static-type.ts';
import { callAtEnd, filterAtEnd } from '../analysis/ends.ts';
import { isHarmless, isMovable, nodeRewrite, type Site } from '../analysis/rewrite.ts';

function isBoolean(node: Expression, value: boolean): boolean {
  return node.kind === 'literal' && node.value === value;
}

function simplifyFor(node: Of<'for'>, site: Site): Expression | undefined {
  const { at, variable, position, source, body } = node;
  if (source.facts.type.occurrence === '0') return source;
  if (b.isEmpty(body) && isMovable(source, site)) return body;
  if (body.kind === 'variable' && body.variable === variable) return source;
  if (source.facts.type.occurrence !== '1') return undefined;
  const first = position ? [{ variable: position, value: b.literal(at, 1) }] : [];
  return b.bind(at, [{ variable, value: source }, ...first], body);
}

function simplifyLogical(node: Of<'logical'>): Expression | undefined {
  const decisive = node.operator === 'or';
  const end = node.operands.findIndex((operand) => isBoolean(operand, decisive));
  const operands = node.operands
    .slice(0, end < 0 ? undefined : end + 1)
    .filter((operand) => !isBoolean(operand, !decisive));
  if (operands.length === node.operands.length) return undefined;
  return operands.length > 1 ? make({ ...node, operands }) : (operands[0] ?? b.literal(node.at, !decisive));
}

function isOneString({ facts: { type } }: Expression): boolean {
  return type.occurrence === '1' && t.exactTypeOf(type) === t.exactTypeOf(t.stringType);
}

function simplifyCall(node: Of<'call'>, site: Site): Expression | undefined {
  const { at, callee } = node;
  const [operand, second] = node.args;
  if (!operand) return undefined;
  const { type } = operand.facts;
  const isCounted = !t.hasNoItems(type) && isMovable(operand, site) && !operand.facts.canFail;
  switch (callee.name) {
    case 'fn:boolean':
      return type.exact && t.alwaysMatches(type, t.booleanType) ? operand : undefined;
    case 'fn:not':
      return b.isCall(operand, 'fn:not') ? b.truth(operand.args[0]) : undefined;
    case 'fn:count':
      if (b.isEmpty(operand)) return b.literal(at, 0);
      // A variable may be one item only because of a check, which would go with its last reference.
      return isCounted && type.occurrence === '1' && operand.kind !== 'variable'
        ? b.literal(at, 1)
        : undefined;
    case 'fn:exists':
    case 'fn:empty':
      if (b.isEmpty(operand)) return b.literal(at, callee.name === 'fn:empty');
      return isCounted && !t.mayBeEmpty(type) ? b.literal(at, callee.name === 'fn:exists') : undefined;
    case 'fn:string-join':
      if (b.isEmpty(operand)) return !second || isHarmless(second) ? b.literal(at, '') : undefined;
      return isOneString(operand) && (!second || isHarmless(second)) ? operand : undefined;
    case 'fn:string':
      return b.isEmpty(operand) ? b.literal(at, '') : isOneString(operand) ? operand : undefined;
    case 'op:switch-case':
      return isOneString(operand) &&
        isOneString(second) &&
        site.settings.defaultCollation === codepointCollationUri
        ? b.compare(at, operand, 'eq', second)
        : undefined;
    case 'fn:remove':
    case 'fn:insert-before':
    case 'op:item-at':
      return callAtEnd(node);
    case 'op:except':
      return operand.facts.ordered && second.kind === 'variable' && second.facts.type.occurrence === '1'
        ? b.forEach(nameOfItem(operand), operand, (item) =>
            b.conditional(b.not(b.call(at, 'op:is', [item, second])), item),
          )
        : undefined;
    case 'op:preceding-origins':
    case 'op:following-origins':
    case 'op:preceding-sibling-origins':
    case 'op:following-sibling-origins':
    case 'fn:head':
    case 'op:last':
      return t.mayBeMany(type) ? undefined : operand;
    default:
      return undefined;
  }
}

function simplifyInstanceOf({ at, operand, required }: Of<'instanceOf'>): Expression | undefined {
  const { type } = operand.facts;
  if (operand.kind !== 'variable' && operand.kind !== 'literal') return undefined;
  if (t.alwaysMatches(type, required)) return b.literal(at, true);
  const needsItem = !t.mayBeEmpty(type) || !t.mayBeEmpty(required);
  return needsItem && !t.itemsMayBe(type, required.item) ? b.literal(at, false) : undefined;
}

/** The strings of untyped nodes of no one kind, whose values are strings or untyped. */
function asStrings(values: Expression): Expression | undefined {
  if (values.kind !== 'atomize' || values.facts.type.exact || values.typed) return undefined;
  const { at, operand } = values;
  if (!t.itemsAre(operand.facts.type, t.anyNode)) return undefined;
  const stringOf = (node: Expression): Expression => b.call(at, 'fn:string', [node]);
  return operand.facts.type.occurrence === '1' ? stringOf(operand) : b.forEach('node', operand, stringOf);
}

function simplifyCompare(node: Of<'compare'>): Expression | undefined {
  const isString = ({ facts }: Expression): boolean => t.familyOfType(facts.type) === 'string';
  const left = isString(node.right) && asStrings(node.left);
  const right = isString(node.left) && asStrings(node.right);
  return left ? make({ ...node, left }) : right ? make({ ...node, right }) : undefined;
}

const decided = ['if', 'for', 'logical', 'sequence', 'call', 'compare', 'convert', 'instanceOf'] as const;

/**
 *     if (true()) then A else B         A
 *     for $x in <a/> return B           let $x := <a/> return B
 *     (A, (), (B, C))                   (A, B, C)
 *     $s[count($s)]                     $s[last()]
 *     $node = "a"                       string($node) = "a"
 *
 * Removes what the facts decide. It drops an operand that might fail only where no `try` could tell.
 */
export const simplify = nodeRewrite('simplify', decided, (node, site) => {
  switch (node.kind) {
    case 'if':
      return isBoolean(node.test, true) ? node.then : isBoolean(node.test, false) ? node.else : undefined;
    case 'for':
      return simplifyFor(node, site);
    case 'let':
      return filterAtEnd(node);
    case 'logical':
      return simplifyLogical(node);
    case 'sequence':
      if (!node.items.some((item) => item.kind === 'sequence')) return undefined;
      return b.sequence(
        node.at,
        node.items.flatMap((item) => (item.kind === 'sequence' ? item.items : [item])),
      );
    case 'call':
      return simplifyCall(node, site);
    case 'compare':
      return simplifyCompare(node);
    case 'convert':
      return node.item.kind === 'atomic' && node.item.type === xsString ? asStrings(node.operand) : undefined;
    case 'instanceOf':
      return simplifyInstanceOf(node);
    default:
      return undefined;
  }
});
