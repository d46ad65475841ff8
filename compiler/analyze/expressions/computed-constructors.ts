import { XQueryError } from '../../../runtime/base/error.ts';
import { attributeName, elementName } from '../../../runtime/nodes/computed-names.ts';
import { xsQName } from '../../../runtime/xdm/atomic-types.ts';
import { Atomic } from '../../../runtime/xdm/atomic.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import type { Expression, ShapeOf } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import * as t from '../../types/static-type.ts';
import type { Scope } from '../context/scope.ts';
import { joined } from './literals.ts';

/** XQuery 3.9.3. */
export function lowerComputedConstructor(
  node: ast.NamedConstructor | ast.UnnamedConstructor,
  scope: Scope,
): Expression {
  const { start: at } = node;
  const leaf = (
    nodeKind: ShapeOf<'leaf'>['nodeKind'],
    name: Expression | null,
    value: Expression,
  ): Expression => make({ kind: 'leaf', at, nodeKind, name, value });
  switch (node.kind) {
    case 'computedDocument':
      return make({ kind: 'document', at, content: scope.mixedOperand(node.content) });
    case 'computedElement': {
      const name = qualifiedName(node.name, 'element', scope);
      const namespaces = scope.parts.constructorNamespaces;
      return make({ kind: 'element', at, name, namespaces, content: [scope.mixedOperand(node.content)] });
    }
    case 'computedAttribute':
      return leaf('attribute', qualifiedName(node.name, 'attribute', scope), joined(node.content, scope));
    case 'computedText':
      return leaf('text', null, textContent(scope.atomize(scope.mixedOperand(node.content))));
    case 'computedComment':
      return leaf('comment', null, b.call(at, 'op:comment-text', [joined(node.content, scope)]));
    case 'computedProcessingInstruction': {
      const target = b.call(at, 'op:instruction-target', [nameValue(node.name, '1', scope)]);
      return leaf(
        'processing-instruction',
        target,
        b.call(at, 'op:instruction-data', [joined(node.content, scope)]),
      );
    }
    case 'computedNamespace': {
      const prefix = b.call(at, 'op:namespace-prefix', [nameValue(node.name, '?', scope)]);
      const uri = scope.convert(
        scope.mixedOperand(node.content),
        t.optional(t.stringType),
        'the URI of a namespace',
      );
      return leaf('namespace', prefix, b.call(at, 'fn:string', [uri]));
    }
  }
}

function textContent(values: Expression): Expression {
  const { at, facts } = values;
  return facts.type.occurrence === '1'
    ? b.call(at, 'fn:string', [values])
    : b.call(at, 'op:text-content', [values]);
}

function nameValue(name: ast.LiteralName | ast.Enclosed, occurrence: '1' | '?', scope: Scope): Expression {
  if (name.kind === 'literalName') return b.literal(name.start, name.name.local);
  return b.checkCount(
    scope.atomize(scope.mixedOperand(name.expression)),
    occurrence,
    'the name of a constructed node',
  );
}

function qualifiedName(
  name: ast.LiteralName | ast.Enclosed,
  kind: 'element' | 'attribute',
  scope: Scope,
): Expression {
  const { start: at } = name;
  if (name.kind === 'enclosed') {
    const value = nameValue(name, '1', scope);
    return b.call(at, `op:${kind}-name`, [value], [b.namespacesFor(value, scope.namespaces)]);
  }
  const written = new Atomic(
    xsQName,
    kind === 'element' ? scope.elementName(name.name) : scope.attributeName(name.name),
  );
  try {
    return b.nameLiteral(at, (kind === 'element' ? elementName : attributeName)(written, {}));
  } catch (error) {
    // A reserved name is a dynamic error even where it is a literal.
    if (!(error instanceof XQueryError)) throw error;
    return b.call(at, `op:${kind}-name`, [b.literal(at, written)], [new Map()]);
  }
}
