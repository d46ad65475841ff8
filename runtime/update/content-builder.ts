import type { DynamicContext } from '../module/dynamic-context.ts';
import { TreeBuilder } from '../nodes/builder.ts';
import type { XdmNode } from '../nodes/dom.ts';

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
    return this.items as XdmNode[];
  }
}
