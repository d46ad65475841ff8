// Functions 16.3.1, for the library modules that were known at build time.

import { fail, markCatchable } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { toJavaScript } from '../interop/to-javascript.ts';
import { xsDecimal, xsQName, xsString } from '../xdm/atomic-types.ts';
import type { Atomic } from '../xdm/atomic.ts';
import type { AtomicItem, Item, Sequence } from '../xdm/item.ts';
import type { XdmMap } from '../xdm/map.ts';
import { matchesSequenceType } from '../xdm/matching.ts';
import { toDouble } from '../xdm/numeric.ts';
import type { QName } from '../xdm/qname.ts';
import type { SequenceType } from '../xdm/sequence-type.ts';
import { anySequenceType } from '../xdm/subtyping.ts';
import { sequenceTypeToString } from '../xdm/type-names.ts';
import { OptionMap } from './option-map.ts';

/** What a module, with all that it imports, takes from outside. */
export interface ModuleInputs {
  /** By expanded name. */
  readonly variables: readonly (readonly [name: string, type: SequenceType])[];
  readonly contextTypes: readonly SequenceType[];
}

const latestVersion = 3.1;

/** `exportsOf` builds the result in a dynamic context of its own, where the global variables start afresh. */
export function loadModule(
  context: DynamicContext,
  optionMap: XdmMap | undefined,
  inputs: ModuleInputs,
  exportsOf: (context: DynamicContext) => Item,
): Item {
  const options = new OptionMap(optionMap, 'fn:load-xquery-module');
  const byName: SequenceType = {
    item: { kind: 'map', key: { kind: 'atomic', type: xsQName }, value: anySequenceType },
    occurrence: '1',
  };
  const [version] =
    options.sequence('xquery-version', { item: { kind: 'atomic', type: xsDecimal }, occurrence: '1' }) ?? [];
  options.sequence('location-hints', { item: { kind: 'atomic', type: xsString }, occurrence: '*' });
  options.sequence('vendor-options', byName);
  const [item = null] = options.sequence('context-item', { ...anySequenceType, occurrence: '?' }) ?? [];
  const [given] = (options.sequence('variables', byName) ?? []) as XdmMap[];

  if (version !== undefined && toDouble(version as AtomicItem) > latestVersion)
    fail('FOQM0006', `The latest version of XQuery that can be loaded is ${latestVersion}.`);
  if (item !== null) for (const type of inputs.contextTypes) requireType([item], type, 'the context item');
  try {
    return exportsOf({ ...context, item, variables: variablesOf(given, inputs), memory: new Map() });
  } catch (error) {
    throw markCatchable(error);
  }
}

/** The external variables as a caller would give them. Typed values cross without loss. */
function variablesOf(given: XdmMap | undefined, inputs: ModuleInputs): DynamicContext['variables'] {
  const declared = new Map(inputs.variables);
  const variables: Record<string, unknown> = {};
  for (const [key, value] of given?.entries() ?? []) {
    const name = (key as Atomic<QName>).value;
    const type = declared.get(name.expanded);
    if (!type) continue;
    requireType(value, type, `$${name.toString()}`);
    variables[name.expanded] = toJavaScript(value, type, { typed: true });
  }
  return variables;
}

function requireType(value: Sequence, type: SequenceType, role: string): void {
  if (!matchesSequenceType(value, type))
    fail('FOQM0005', `The loaded module requires ${sequenceTypeToString(type)} for ${role}.`);
}

export function unknownModule(uri: string): never {
  if (uri === '') fail('FOQM0001', 'The namespace of a module cannot be empty.');
  return fail(
    'FOQM0002',
    `The module ${uri} was not known at build time. Import it, or map its namespace to a file in the options.`,
  );
}
