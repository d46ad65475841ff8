import type { XdmNode } from '../../base/dom.ts';
import { fail } from '../../base/error.ts';
import type { DynamicContext } from '../../context/dynamic-context.ts';
import { TreeBuilder } from '../../nodes/builder.ts';
import type { Output } from '../../nodes/output.ts';
import type { XdmMap } from '../../xdm/map.ts';
import { OptionMap } from '../option-map.ts';
import { type JsonContainer, type JsonHandler, JsonReader, type JsonScalar } from './reader.ts';
import { annotateJsonTree, jsonNamespace } from './representation.ts';
import { failDuplicateJsonKey, jsonSyntaxOf } from './syntax-options.ts';

interface TreeOptions {
  readonly duplicates: 'reject' | 'use-first' | 'retain';
  readonly escape: boolean;
  readonly validate: boolean;
}

export function fnJsonToXml(
  context: DynamicContext,
  baseUri: string | null,
  text: string | null,
  optionMap?: XdmMap,
): XdmNode | null {
  const options = new OptionMap(optionMap, 'fn:json-to-xml');
  const syntax = jsonSyntaxOf(options);
  const validate = options.boolean('validate') ?? false;
  const duplicates =
    options.choice('duplicates', ['reject', 'use-first', 'retain'], 'FOJS0005') ??
    (validate ? 'reject' : 'retain');
  if (validate && duplicates === 'retain')
    fail('FOJS0005', 'Duplicate keys cannot be retained in a validated tree.');
  if (text === null) return null;

  const builder = new TreeBuilder(context);
  builder.startDocument({ baseUri: baseUri ?? undefined });
  new JsonReader(text, syntax).read(elementWriter(builder, { duplicates, escape: syntax.escape, validate }));
  builder.endDocument();
  const document = builder.items[0] as XdmNode;
  if (validate) annotateJsonTree(document);
  return document;
}

function elementWriter(output: Output, { duplicates, escape, validate }: TreeOptions): JsonHandler {
  /** The keys so far of each open container. */
  const keys: (Set<string> | undefined)[] = [];
  /** How many containers are open within the value of a duplicate key, which is left out. */
  let skippedDepth = 0;

  function isSkipped(key: string | undefined): boolean {
    if (skippedDepth > 0) return true;
    if (key === undefined || duplicates === 'retain') return false;
    const seen = (keys[keys.length - 1] ??= new Set());
    if (seen.has(key)) return duplicates === 'use-first' || failDuplicateJsonKey(key);
    seen.add(key);
    return false;
  }

  function markEscaped(attribute: string, text: string): void {
    const isEscaped = escape && text.includes('\\');
    if (isEscaped || validate) output.attribute(null, attribute, String(isEscaped));
  }

  function startElement(kind: JsonContainer | JsonScalar, key: string | undefined): void {
    output.startElement(jsonNamespace, kind);
    if (key === undefined) return;
    output.attribute(null, 'key', key);
    markEscaped('escaped-key', key);
  }

  return {
    open(kind, key) {
      if (isSkipped(key)) skippedDepth++;
      else {
        startElement(kind, key);
        keys.push(undefined);
      }
    },
    close() {
      if (skippedDepth > 0) skippedDepth--;
      else {
        output.endElement();
        keys.pop();
      }
    },
    scalar(kind, key, text) {
      if (isSkipped(key)) return;
      startElement(kind, key);
      if (kind === 'string') markEscaped('escaped', text);
      if (kind !== 'null') output.text(text);
      output.endElement();
    },
  };
}
