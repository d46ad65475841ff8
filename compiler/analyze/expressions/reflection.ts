import { xsQName } from '../../../runtime/values/atomic-types.ts';
import { builtinAtomicTypes } from '../../../runtime/values/builtin-types.ts';
import { QName } from '../../../runtime/values/qname.ts';
import { builtin, builtinNames } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import { schemaNamespace } from '../../types/resolve.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import type { Scope } from '../scope.ts';
import { findCallee } from './callees.ts';
import { functionItemOf } from './function-items.ts';

/** `fn:concat` has no greatest arity, but a table has. */
const longestConcat = 16;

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
    const { arities, variadic } = builtin(name);
    const all = variadic ? Array.from({ length: longestConcat - 1 }, (_, i) => i + 2) : arities;
    return [new QName(predeclaredNamespaces.get(prefix)!, local, prefix), all];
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

/** The function in a table that is being made is not given a table of its own. */
let isMakingTable = false;

/**
 * `fn:function-lookup` searches the functions that its arguments can name. Where the name is computed that is
 * all of them, and so they all join the bundle.
 */
function lookUpFunction(at: number, [name, arity]: readonly Expression[], scope: Scope): Expression {
  const wanted = constantName(name);
  const count =
    arity.kind === 'literal' && typeof arity.value === 'number' && arity.value < 1000 ? arity.value : null;
  const wasMakingTable = isMakingTable;
  isMakingTable = true;
  try {
    const items = knownFunctions(scope)
      .filter(([known]) =>
        wanted ? wanted.equals(known) : !wasMakingTable || known.local !== 'function-lookup',
      )
      .flatMap(([known, arities]) =>
        (count === null ? arities : [count]).map((each) => findCallee(known, each, scope)),
      )
      .filter((callee) => callee !== undefined)
      .map((callee) => functionItemOf(at, callee, scope));
    return b.call(at, 'op:find-function', [b.sequence(at, items), name, arity]);
  } finally {
    isMakingTable = wasMakingTable;
  }
}

/** The built-in functions whose meaning is the static context itself. */
export function lowerReflection(
  name: string,
  at: number,
  args: readonly Expression[],
  scope: Scope,
): Expression {
  if (name === 'fn:function-lookup') return lookUpFunction(at, args, scope);
  return b.failure(at, 'FOQM0006', 'modules cannot be loaded at run time');
}
