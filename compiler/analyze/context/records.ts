// What record types do to map constructors and lookups.
import { fieldRole, holdsRecords, isOmissible, narrowIntegerOf } from '../../../runtime/xdm/records.ts';
import type { Field, ItemType, SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { sequenceTypeToString } from '../../../runtime/xdm/type-names.ts';
import { builtin } from '../../builtins/index.ts';
import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import { isWord } from '../../core/naming.ts';
import type { Expression, Misfit } from '../../core/tree.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import * as t from '../../types/static-type.ts';

export function fieldsOf(type: ItemType): readonly Field[] | undefined {
  return type.kind === 'map' ? type.fields : undefined;
}

/** The values of a map constructor by key, if its keys are different string literals. */
function writtenEntries(node: Expression): Map<string, Expression> | undefined {
  if (!b.isCall(node, 'op:map')) return undefined;
  const entries = new Map<string, Expression>();
  for (let i = 0; i < node.args.length; i += 2) {
    const key = node.args[i];
    if (key.kind !== 'literal' || typeof key.value !== 'string' || entries.has(key.value)) return undefined;
    entries.set(key.value, node.args[i + 1]);
  }
  return entries;
}

/**
 * Why no item of an expression can be of a record type, if that is certain. Unless its values are `converted`, they
 * must have their fields' types as they are.
 */
export function recordMisfit(
  node: Expression,
  type: ItemType,
  role: string,
  converted: boolean,
): string | undefined {
  const wanted = fieldsOf(type);
  const written = wanted && writtenEntries(node);
  const given: readonly Field[] | undefined = written
    ? Array.from(written, ([name, { facts }]) => ({ name, type: facts.type }))
    : fieldsOf(node.facts.type.item);
  if (!wanted || !given) return undefined;
  const isAmong = (fields: readonly Field[], name: string): boolean =>
    fields.some((each) => each.name === name);
  const unused = wanted.filter(({ name }) => !isAmong(given, name));
  for (const { name, optional, type: found } of given) {
    if (optional) continue;
    const field = wanted.find((each) => each.name === name);
    if (!field) {
      const meant = closestName(
        name,
        unused.map((each) => each.name),
      );
      return `the type of ${role} has no field "${name}"${meant ? `, but it has "${meant}"` : ''}`;
    }
    const isPresent = !t.mayBeEmpty(found) && !t.hasNoItems(found);
    if (!converted && isPresent && !t.itemsMayBe(found, field.type.item)) {
      const [expected, actual] = [field.type, found].map(sequenceTypeToString);
      return `expected ${expected} for ${fieldRole(name, role)}, but found ${actual}`;
    }
  }
  const missing = unused.find(({ optional }) => !optional);
  return missing && `the field "${missing.name}" is missing from ${role}`;
}

/**
 * The function conversion rules, which for records also convert each field. That goes down to the map constructors
 * where it can, so that a wrong value is found now, and a right one is not checked again.
 */
export function convertValue(
  value: Expression,
  required: SequenceType,
  role: string,
  typed: boolean,
): Expression {
  const { item, occurrence } = required;
  if (!holdsRecords(item)) return b.convert(value, required, role, typed);
  const convertItems = (node: Expression): Expression => {
    if (t.itemsAre(node.facts.type, item)) return node;
    switch (node.kind) {
      case 'let':
      case 'for':
        return make({ ...node, body: convertItems(node.body) });
      case 'if':
        return make({ ...node, then: convertItems(node.then), else: convertItems(node.else) });
      case 'sequence':
        return b.sequence(node.at, node.items.map(convertItems));
      default:
        return convertLeaf(node, item, role, typed);
    }
  };
  return b.checkCount(convertItems(value), occurrence, role);
}

/** As `convertValue`, but any integer that fits is narrowed: for a field, and for the result of a main module. */
export function convertNarrowing(
  value: Expression,
  type: SequenceType,
  role: string,
  typed: boolean,
): Expression {
  const narrow = narrowIntegerOf(type);
  if (!narrow || t.isUntyped(b.atomize(value, typed).facts.type))
    return convertValue(value, type, role, typed);
  const integers = b.convert(value, { ...type, item: t.integerType.item }, role, typed);
  const target = { kind: 'atomic', type: narrow } as const;
  return b.forEach('integer', integers, (operand) =>
    make({ kind: 'cast', at: value.at, operand, target, namespaces: new Map() }),
  );
}

function convertLeaf(node: Expression, item: ItemType, role: string, typed: boolean): Expression {
  const { at, facts } = node;
  if (!t.itemsMayBe(facts.type, item)) return b.checkItems(node, item, role);
  const result = { item, occurrence: '1' } as const;
  const description = recordMisfit(node, item, role, true);
  const [fields, written] = [fieldsOf(item), writtenEntries(node)];
  if (fields && written && !description) {
    const own = Array.from(written.keys(), (key) => fields.find(({ name }) => name === key)!);
    const values = own.map((field) => {
      const type = isOmissible(field) ? t.optional(field.type) : field.type;
      const value = convertNarrowing(written.get(field.name)!, type, fieldRole(field.name, role), typed);
      return value.kind === 'variable' || !isWord(field.name) ? value : make({ ...value, label: field.name });
    });
    const layout = own.map((field) => ({ name: field.name, omissible: isOmissible(field) || undefined }));
    return b.call(at, 'op:record', values, [layout], result);
  }
  const misfit: Misfit | undefined = description
    ? { at, code: 'XPTY0004', description, certain: !t.mayBeEmpty(facts.type) }
    : undefined;
  const callee = builtin('op:as-record');
  return b.forEach('map', node, (each) =>
    make({ kind: 'call', at, callee, args: [each], constants: [item, role], result, misfit }),
  );
}
