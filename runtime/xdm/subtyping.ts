import { type AtomicType, derivesFrom } from './atomic.ts';
import type { Field, FunctionTest, ItemType, NodeTest, Occurrence, SequenceType } from './sequence-type.ts';

export const anySequenceType: SequenceType = { item: { kind: 'item' }, occurrence: '*' };

/** `subtype(A, B)` of XQuery 2.5.6.1. */
export function isSubtype(a: SequenceType, b: SequenceType): boolean {
  const occurrence = effectiveOccurrence(a);
  if (occurrence === '0') return allowsEmpty(b.occurrence);
  if (isErrorType(a.item)) return true;
  if (b.occurrence === '0') return false;
  if (allowsEmpty(occurrence) && !allowsEmpty(b.occurrence)) return false;
  if (allowsMany(occurrence) && !allowsMany(b.occurrence)) return false;
  return isItemSubtype(a.item, b.item);
}

export function allowsEmpty(occurrence: Occurrence): boolean {
  return occurrence !== '1' && occurrence !== '+';
}

export function allowsMany(occurrence: Occurrence): boolean {
  return occurrence === '*' || occurrence === '+';
}

function isErrorType(type: ItemType): boolean {
  return type.kind === 'union' && type.type.members.length === 0;
}

function effectiveOccurrence({ item, occurrence }: SequenceType): Occurrence {
  return isErrorType(item) && allowsEmpty(occurrence) ? '0' : occurrence;
}

/** `subtype-itemtype(Ai, Bi)` of XQuery 2.5.6.2. */
export function isItemSubtype(a: ItemType, b: ItemType): boolean {
  if (a === b || b.kind === 'item') return true;
  switch (a.kind) {
    case 'item':
      return false;
    case 'anyAtomic':
      return b.kind === 'anyAtomic';
    case 'atomic':
      return isAtomicSubtype(a.type, b);
    case 'union':
      for (const member of a.type.members) if (!isAtomicSubtype(member, b)) return false;
      return true;
    case 'node':
      return b.kind === 'node' && isNodeSubtype(a, b);
    case 'function':
      return b.kind === 'function' && isFunctionSubtype(a, b);
    case 'map': {
      const value = a.value ?? anySequenceType;
      if (b.kind === 'function') {
        return (
          admitsLookup(b, (key) => isItemSubtype(key, { kind: 'anyAtomic' })) &&
          (!b.result || (allowsEmpty(b.result.occurrence) && isSubtype(value, b.result)))
        );
      }
      return (
        b.kind === 'map' &&
        (!b.fields || (a.fields !== undefined && isRecordSubtype(a.fields, b.fields))) &&
        (!b.key || isItemSubtype(a.key ?? { kind: 'anyAtomic' }, b.key)) &&
        (!b.value || isSubtype(value, b.value))
      );
    }
    case 'array': {
      const member = a.member ?? anySequenceType;
      if (b.kind === 'function') {
        return admitsLookup(b, isIntegerSubtype) && (!b.result || isSubtype(member, b.result));
      }
      return b.kind === 'array' && (!b.member || isSubtype(member, b.member));
    }
  }
}

export function isAtomicSubtype(type: AtomicType, b: ItemType): boolean {
  if (b.kind === 'atomic') return derivesFrom(type, b.type);
  if (b.kind === 'union') return b.type.members.some((member) => derivesFrom(type, member));
  return b.kind === 'anyAtomic' || b.kind === 'item';
}

function isRecordSubtype(a: readonly Field[], b: readonly Field[]): boolean {
  const fits = ({ name, type, optional }: Field): boolean =>
    b.some((other) => other.name === name && (other.optional || !optional) && isSubtype(type, other.type));
  return a.every(fits) && b.every(({ name, optional }) => optional || a.some((own) => own.name === name));
}

function isIntegerSubtype(type: ItemType): boolean {
  if (type.kind === 'union') return type.type.members.every((member) => member.family === 'integer');
  return type.kind === 'atomic' && type.type.family === 'integer';
}

/** Whether a map or an array, as a simple function of one key, fits a test in all but its result. */
function admitsLookup({ parameters, updating }: FunctionTest, isKey: (type: ItemType) => boolean): boolean {
  if (updating === 'required') return false;
  return (
    !parameters || (parameters.length === 1 && parameters[0].occurrence === '1' && isKey(parameters[0].item))
  );
}

function isFunctionSubtype(a: FunctionTest, b: FunctionTest): boolean {
  if (b.updating !== 'allowed' && a.updating !== b.updating) return false;
  const { parameters } = b;
  if (!parameters) return true;
  return (
    a.parameters?.length === parameters.length &&
    a.parameters.every((parameter, index) => isSubtype(parameters[index], parameter)) &&
    isSubtype(a.result ?? anySequenceType, b.result ?? anySequenceType)
  );
}

function isNodeSubtype(a: NodeTest, b: NodeTest): boolean {
  if (b.nodeKind !== undefined && a.nodeKind !== b.nodeKind) return false;
  if (b.namespace !== undefined && a.namespace !== b.namespace) return false;
  if (b.local !== undefined && a.local !== b.local) return false;
  if (b.documentElement && !(a.documentElement && isNodeSubtype(a.documentElement, b.documentElement))) {
    return false;
  }
  if (b.annotation === undefined && !b.schemaTest) return true;
  if (a.schemaTest) return a.schemaTest.implies(b);
  if (b.annotation === undefined) return false;
  const mayBeNilled = a.nodeKind === 'element' && (a.annotation === undefined || a.nillable);
  if (mayBeNilled && !b.nillable) return false;
  return ['xs:anyType', a.annotation, ...(a.annotationBases ?? [])].includes(b.annotation);
}
