// How items go into a builder or a serializer.
import * as t from '../../types/static-type.ts';
import type { StaticType } from '../../types/static-type.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import type { Writer } from '../javascript/writer.ts';
import type { Destination, Sink, Value } from './forms.ts';
import { boxed, isPrimitive, lexicalForm, unlessNull } from './representation.ts';

/** Whether no builder or serializer refuses such items. */
export function fitsAnywhere(type: StaticType): boolean {
  const kind = t.nodeKindOf(type);
  return kind ? kind !== 'attribute' && kind !== 'namespace' : t.itemsAre(type, t.anyAtomic);
}

/** As content, an atomic value is no different from its string, and so needs no box. */
export function asContent(w: Writer, item: Value): Js {
  const exact = t.exactTypeOf(item.type);
  if (exact?.family === 'untypedAtomic') return item.js;
  if (!exact || isPrimitive(exact) || js.marksOf(item.js).item) return boxed(w, item);
  return unlessNull(w, item, (payload) => lexicalForm({ js: payload, type: item.type }));
}

/** A sink that hands items to a destination. With `fresh`, its elements need no copy. */
export function pushing(
  w: Writer & { readonly mode: Js | undefined },
  { js: output, isContent }: Destination,
  type: StaticType,
  fresh: boolean,
): Sink {
  const mode = (): Js | undefined => (isContent ? w.mode : undefined);
  const accept = (item: Value): void => {
    const value = isContent ? asContent(w, item) : boxed(w, item);
    if (!fitsAnywhere(item.type)) w.recordPosition();
    w.perform(js.method(output, fresh ? 'adopt' : 'item', value, mode()));
  };
  const acceptAll = (items: Js): void => {
    if (!fitsAnywhere(type)) w.recordPosition();
    w.perform(w.runtime(fresh ? 'adoptItems' : 'addItems', output, items, mode()));
  };
  return { repeatable: true, accept, acceptAll };
}
