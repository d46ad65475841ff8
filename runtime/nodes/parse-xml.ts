import { Document } from 'slimdom';
import type { NodeFactory, ReadOptions } from '../base/dom.ts';
import { buildTree } from './build-tree.ts';

/** Parses XML into a slimdom document. Malformed input raises FODC0006 with its line and column. */
export function parseXml(input: string | Uint8Array, options?: ReadOptions): Document {
  return buildTree(input, new Document() as unknown as NodeFactory, options) as unknown as Document;
}
