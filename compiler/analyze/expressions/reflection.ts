import { schemaNamespace } from '../../../runtime/base/standard-uris.ts';
import { isConcat } from '../../../runtime/operators/functions.ts';
import { xsQName } from '../../../runtime/xdm/atomic-types.ts';
import { builtinAtomicTypes } from '../../../runtime/xdm/builtin-types.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import { builtin, builtinNames } from '../../builtins/index.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type { Scope } from '../context/scope.ts';
import { findCallee } from './callees.ts';
import { functionItemOf } from './function-items.ts';
import { lowerLoadModule } from './load-module.ts';

/** The value of `xs:QName("...")` or `QName("...", "...")` with literal arguments. */
function constantName(node: Expression): QName | undefined {
  const text = (part: Expression): string | undefined =>
    part.kind === 'literal' && typeof part.value === 'string' ? part.value.trim() : undefined;
  if (node.kind === 'cast' && node.target.type === xsQName) {
    const [local, prefix = ''] = text(node.operand)?.split(':').reverse() ?? [];
    const namespace = node.namespaces.get(prefix) ?? (prefix ? undefined : '');
    return local && namespace !== undefined ? new QName(namespace, local, prefix) : undefined;
  }
  if (!b.isCall(node, 'fn:QName')) return undefined;
  const [namespace, lexical] = node.args.map(text);
  const [local, prefix] = lexical?.split(':').reverse() ?? [];
  return local && namespace !== undefined ? new QName(namespace, local, prefix) : undefined;
}

function knownFunctions(scope: Scope): [QName, readonly number[]][] {
  const builtins = builtinNames().map((name): [QName, readonly number[]] => {
    const [prefix, local] = name.split(':');
    return [new QName(predeclaredNamespaces.get(prefix)!, local, prefix), builtin(name).arities];
  });
  const imported = [...(scope.module.settings.schema?.schema.types.keys() ?? [])].flatMap((name) => [
    ...name.matchAll(/^Q\{(.*)\}(.+)$/g),
  ]);
  const types = [
    ...builtinAtomicTypes().map(({ name }) => name.slice(3)),
    'numeric',
    'error',
    'NMTOKENS',
    'IDREFS',
    'ENTITIES',
  ];
  return [
    ...builtins,
    ...imported.map(([, namespace, local]): [QName, number[]] => [new QName(namespace, local), [1]]),
    ...types.map((local): [QName, number[]] => [new QName(schemaNamespace, local, 'xs'), [1]]),
    ...[...scope.module.functions.values()].map((overloads): [QName, number[]] => [
      overloads[0].name,
      overloads.map(({ parameters }) => parameters.length),
    ]),
  ];
}

/**
 * `fn:function-lookup` searches the functions that its arguments can name. Where the name is computed that is
 * all of them, and so they all join the bundle. `fn:concat` has too many arities for a table.
 */
function lookUpFunction(at: number, [name, arity]: readonly Expression[], outer: Scope): Expression {
  const wanted = constantName(name);
  const scope = outer.with({ isLookedUp: true });
  // A table cannot hold tables without end.
  const isFindable = (known: QName): boolean =>
    wanted ? wanted.equals(known) : !outer.parts.isLookedUp || known.local !== 'function-lookup';
  const items = knownFunctions(scope)
    .filter(([known]) => isFindable(known) && !isConcat(known))
    .flatMap(([known, arities]) =>
      arities
        .filter((each) => arity.kind !== 'literal' || typeof arity.value !== 'number' || arity.value === each)
        .map((each) => findCallee(known, each, scope)),
    )
    .filter((callee) => callee !== undefined)
    .map((callee) => functionItemOf(at, callee, scope));
  return b.share('name', name, (sought) =>
    b.share('arity', arity, (count) => {
      const concat = !wanted || isConcat(wanted) ? [b.call(at, 'op:find-concat', [sought, count])] : [];
      return b.call(at, 'op:find-function', [b.sequence(at, [...items, ...concat]), sought, count]);
    }),
  );
}

/** The built-in functions whose meaning is the static context itself. */
export function lowerReflection(
  name: string,
  at: number,
  args: readonly Expression[],
  scope: Scope,
): Expression {
  return (name === 'fn:function-lookup' ? lookUpFunction : lowerLoadModule)(at, args, scope);
}
