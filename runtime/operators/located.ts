// The commonest operations that can fail. They take their position, so that their callers need not record it.
import type { XdmNode } from '../base/dom.ts';
import { locate, type Position } from '../base/error.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import { xsDecimal, xsDouble, xsInteger } from '../xdm/atomic-types.ts';
import type { Decimal } from '../xdm/decimal.ts';
import type { Integer } from '../xdm/item.ts';
import { contextNode } from './context.ts';
import { documentRoot } from './paths.ts';

/** A leading `/` outside any path or predicate. */
export function inputRoot(context: DynamicContext, at: Position): XdmNode {
  try {
    return documentRoot(contextNode(context));
  } catch (error) {
    throw locate(error, at);
  }
}

/** A node that the query may never come to need. If there is none, the error waits until a step reads it. */
export function ifUsed(find: () => XdmNode): XdmNode {
  try {
    return find();
  } catch (error) {
    return new Proxy({} as XdmNode, {
      get() {
        throw error;
      },
    });
  }
}

function parsed<Payload>(
  type: { parse(text: string): Payload },
  text: string | null,
  at: Position,
): Payload | null {
  try {
    return text === null ? null : type.parse(text);
  } catch (error) {
    throw locate(error, at);
  }
}

export function asDouble(text: string | null, at: Position): number | null {
  return parsed(xsDouble, text, at);
}

export function asInteger(text: string | null, at: Position): Integer | null {
  return parsed(xsInteger, text, at);
}

export function asDecimal(text: string | null, at: Position): Decimal | null {
  return parsed(xsDecimal, text, at);
}
