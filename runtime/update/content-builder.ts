import type { DynamicContext } from '../module/dynamic-context.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import { factoryFor } from '../nodes/create.ts';
import type { XdmNode } from '../nodes/dom.ts';
import { newAttribute } from '../nodes/start-tag.ts';

/**
 * Builds what is inserted or replaces a node: the content of an element that is never made. Attributes may
 * come anywhere, since what is wrong with that, and its error code, depend on the update that gets them.
 */
export class ContentBuilder extends TreeBuilder {
  constructor(context: DynamicContext) {
    super(context);
    this.depth = 1;
  }

  get nodes(): XdmNode[] {
    this.flush();
    // An array that has been pushed to has room for 17, and this one lives until the updates are applied.
    return this.items.slice() as XdmNode[];
  }
}

/** For content that is just one attribute. */
export function constructAttribute(
  context: DynamicContext,
  namespace: string | null,
  name: string,
  value: string,
): XdmNode {
  return newAttribute(factoryFor(context), namespace, name, value);
}
