import { xsBoolean, xsInteger, xsString } from '../../../runtime/xdm/atomic-types.ts';
import type { AtomicType } from '../../../runtime/xdm/atomic.ts';
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import type { Writer } from '../javascript/writer.ts';
import { typeReference } from './data.ts';
import type { Value } from './forms.ts';

/** Whether an item of exactly this type is its own payload. */
export function isPrimitive(type: AtomicType): boolean {
  return type === xsString || type === xsInteger || type === xsBoolean;
}

/** For a value that may be `null`: the test that it is not, and what it is then. */
export function presenceOf(w: Writer, value: Js, hint?: string): [test: Js, item: Js] {
  const marks = js.marksOf(value);
  if (value.type === 'ConditionalExpression' && marks.guardsValue) {
    if (!js.isSimple(value.consequent)) js.marksOf(value.consequent).hint ??= hint ?? marks.hint;
    return [value.test, value.consequent];
  }
  const item = w.simple(value, hint);
  return [js.notNull(item), item];
}

/** Applies a conversion that cannot fail to a value that may be `null`. */
export function unlessNull(w: Writer, value: Value, convert: (item: Js) => Js): Js {
  if (!t.mayBeEmpty(value.type)) return convert(value.js);
  const [isPresent, item] = presenceOf(w, value.js);
  return js.guarded(isPresent, convert(item));
}

/** The value as an `Item`. */
export function boxed(w: Writer, value: Value): Js {
  const exact = t.exactTypeOf(value.type);
  if (!exact || isPrimitive(exact)) return value.js;
  const { item: original } = js.marksOf(value.js);
  if (original) return original;
  return unlessNull(w, value, (payload) => {
    const item = js.construct(js.imported('Atomic'), typeReference(exact), payload);
    const name =
      payload.type === 'Literal'
        ? `${exact.family}-${String(payload.value).replace('.', '_').slice(0, 20)}`
        : js.marksOf(payload).hoistAs;
    return name ? js.hoisted(`${name.split('|')[0]}-item`, item) : item;
  });
}

/** The payload of an atomic value. */
export function unboxed(w: Writer, value: Value): Js {
  if (value.type.exact || t.hasNoItems(value.type)) return value.js;
  const item = t.mayBeEmpty(value.type) ? w.simple(value.js) : value.js;
  const payload = unlessNull(w, { ...value, js: item }, (present) => js.call(js.imported('unbox'), present));
  return js.isSimple(item) ? js.marked(payload, { item }) : payload;
}

/** The payload of a value of this type or a subtype. An integer is a decimal too, with another payload. */
export function payloadAs(w: Writer, value: Value, type: AtomicType): Js {
  if (type.family !== 'decimal' || t.exactTypeOf(value.type)?.family === 'decimal') return unboxed(w, value);
  return unlessNull(w, { ...value, js: boxed(w, value), type: value.type }, (item) =>
    js.call(js.imported('toDecimal'), item),
  );
}

/** The same value in the representation of another type that it has. */
export function represent(w: Writer, value: Value, type: StaticType): Value {
  const exact = t.exactTypeOf(type);
  return { js: !exact ? boxed(w, value) : isPrimitive(exact) ? value.js : unboxed(w, value), type };
}

/** The string value of one node. */
export function textOfNode(node: Value, w: Writer): Js {
  if (t.nodeKindOf(node.type) === 'attribute') return js.member(node.js, 'value');
  const text = w.runtime('stringValue', node.js);
  const name = w.hintOf(node.js)?.split('|', 1)[0];
  if (name === undefined) return text;
  return w.shared(
    (node.js as js.Identifier).name,
    text,
    /^(node|text|item)$/.test(name) ? 'text|value' : `${name}-text`,
  );
}

/** One atomic value, cast to xs:string. */
export function lexicalForm(value: Value): Js {
  const exact = t.exactTypeOf(value.type);
  if (!exact) return js.call(js.imported('atomicToString'), value.js);
  if (exact.family === 'integer' || exact.family === 'boolean')
    return value.js.type === 'Literal'
      ? js.literal(String(value.js.value))
      : js.call(js.id('String'), value.js);
  const isText = exact.family === 'string' || exact.family === 'untypedAtomic' || exact.family === 'anyURI';
  return isText ? value.js : js.method(typeReference(exact), 'format', value.js);
}

/** The effective boolean value of at most one item, where its type makes that plain (XQuery 2.4.3). */
export function plainTruth(w: Writer, value: Value): Js | undefined {
  if (t.itemsAre(value.type, t.anyNode)) return js.notNull(value.js);
  switch (t.familyOfType(value.type)) {
    case 'boolean':
      return t.mayBeEmpty(value.type) ? js.isTrue(unboxed(w, value)) : unboxed(w, value);
    case 'string':
    case 'untypedAtomic':
    case 'anyURI':
    case 'integer':
    case 'double':
    case 'float':
      return js.call(js.id('Boolean'), unboxed(w, value));
    default:
      return undefined;
  }
}
