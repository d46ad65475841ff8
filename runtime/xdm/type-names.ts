import type { Field, FunctionTest, ItemType, NodeTest, SequenceType } from './sequence-type.ts';

/** A sequence type as a query spells it. */
export function sequenceTypeToString({ item, occurrence }: SequenceType): string {
  if (occurrence === '0') return 'empty-sequence()';
  const name = itemTypeToString(item);
  if (occurrence === '1') return name;
  return item.kind === 'function' && item.result ? `(${name})${occurrence}` : name + occurrence;
}

export function itemTypeToString(type: ItemType): string {
  switch (type.kind) {
    case 'item':
      return 'item()';
    case 'anyAtomic':
      return 'xs:anyAtomicType';
    case 'atomic':
    case 'union':
      return type.type.name;
    case 'node':
      return nodeTestToString(type);
    case 'function':
      return functionTestToString(type);
    case 'map':
      if (type.fields) return `record(${type.fields.map(fieldToString).join(', ')})`;
      return type.key && type.value
        ? `map(${itemTypeToString(type.key)}, ${sequenceTypeToString(type.value)})`
        : 'map(*)';
    case 'array':
      return `array(${type.member ? sequenceTypeToString(type.member) : '*'})`;
  }
}

function fieldToString({ name, optional, type }: Field): string {
  const written = /^[a-z_][\w.-]*$/i.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
  return `${written}${optional ? '?' : ''} as ${sequenceTypeToString(type)}`;
}

function nodeTestToString({
  nodeKind,
  namespace,
  local,
  documentElement,
  annotation,
  nillable,
}: NodeTest): string {
  if (nodeKind === 'document')
    return `document-node(${documentElement ? nodeTestToString(documentElement) : ''})`;
  if (nodeKind === 'namespace') return 'namespace-node()';
  const name = namespace ? `Q{${namespace}}${local ?? '*'}` : local;
  const detail = annotation ? `${name ?? '*'}, ${annotation}${nillable ? '?' : ''}` : (name ?? '');
  return `${nodeKind ?? 'node'}(${detail})`;
}

function functionTestToString({ parameters, result, updating }: FunctionTest): string {
  const assertion = updating ? `%updating("${updating}") ` : '';
  return parameters && result
    ? `${assertion}function(${parameters.map(sequenceTypeToString).join(', ')}) as ${sequenceTypeToString(result)}`
    : `${assertion}function(*)`;
}
