// The ways in which the result of a query goes out while its input comes in.
import { TextBuffer } from '../base/text-buffer.ts';
import type { DynamicContext } from '../context/dynamic-context.ts';
import type { SerializationParameters } from '../context/options.ts';
import { utf8 } from '../encodings/unicode.ts';
import type { TreeBuilder } from '../nodes/builder.ts';
import type { Output } from '../nodes/output.ts';
import { MarkupWriter } from '../serialize/markup-writer.ts';
import { encodeOutput } from '../serialize/output-encoding.ts';
import type { serializeSequence } from '../serialize/serialize.ts';
import { writeSourceBytes } from '../write/document.ts';
import { flattenArrays } from '../xdm/array.ts';
import { isAtomic } from '../xdm/atomic.ts';
import type { Item, Sequence } from '../xdm/item.ts';

export interface Results {
  readonly output: Output;
  /** Hands on what has come since the last time, as far as that can be done yet. */
  passOn(isLast: boolean): void;
}

class PartWriter extends MarkupWriter {
  take(): string {
    const text = this.output.toString();
    this.output = new TextBuffer();
    return text;
  }
}

export function asMarkup(context: DynamicContext, write: (bytes: Uint8Array) => void): Results {
  const output = new PartWriter(context);
  let hasWritten = false;
  return {
    output,
    passOn(isLast) {
      const document = isLast && !hasWritten && output.soleSourceDocument();
      if (document) return write(writeSourceBytes(document, context.options));
      const text = isLast ? output.finish() : output.take();
      hasWritten ||= text !== '';
      if (isLast || text !== '') write(utf8.encode(text));
    },
  };
}

/** Whether the bytes of a sequence are those of its pieces. */
export function isPlainText(parameters: SerializationParameters): boolean {
  const { method, encoding = '', 'normalization-form': form = 'none' } = parameters;
  return method === 'text' && form === 'none' && !encoding.includes('2022');
}

/** Under output declarations. Only plain text is written before the end. */
export function asDeclared(
  output: TreeBuilder,
  serialize: typeof serializeSequence,
  parameters: SerializationParameters,
  write: (bytes: Uint8Array) => void,
): Results {
  const isInPieces = isPlainText(parameters);
  /** Stands for the last item that was written, where a separator may follow that. */
  let lead: Item[] = [];
  return {
    output,
    passOn(isLast) {
      if (!isLast && !isInPieces) return;
      const items = isInPieces ? flattenArrays(output.items.splice(0)) : output.items;
      if (!isLast && items.length === 0) return;
      write(encodeOutput(serialize([...lead, ...items], parameters), parameters));
      if (isLast) return;
      lead = parameters['item-separator'] !== undefined || isAtomic(items.at(-1)!) ? [''] : [];
      parameters = { ...parameters, 'byte-order-mark': false };
    },
  };
}

export function asItems(output: TreeBuilder, take: (items: Sequence) => void): Results {
  return { output, passOn: () => output.items.length > 0 && take(output.items.splice(0)) };
}
