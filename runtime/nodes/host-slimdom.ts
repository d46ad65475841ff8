import { Document } from 'slimdom';
import type { NodeFactory } from '../base/dom.ts';

/** Makes new nodes where the caller gave no node to take a DOM from. */
export function hostFactory(): NodeFactory {
  return new Document() as unknown as NodeFactory;
}
