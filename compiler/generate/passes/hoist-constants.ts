import { generate } from 'astring';
import type * as ES from 'estree';
import { walk } from 'estree-walker';
import * as js from '../estree.ts';
import type { NameScope } from '../names.ts';

/**
 * Replaces each expression that is marked as constant by a name, and returns one declaration for each that differs.
 * `seeName` gets every identifier, which spares another pass its walk.
 */
export function hoistConstants(
  program: ES.Program,
  names: NameScope,
  seeName: (name: ES.Identifier) => void,
): ES.Statement[] {
  const known = new Map<string, ES.Identifier>();
  const declarations: ES.Statement[] = [];
  walk(program, {
    enter(node) {
      if (node.type !== 'Identifier') return;
      seeName(node);
      if (js.marksOf(node).hoistAs === undefined) this.skip();
    },
    leave(node) {
      const { hoistAs } = js.marksOf(node);
      if (hoistAs === undefined) return;
      const text = generate(node);
      let name = known.get(text);
      if (!name) {
        known.set(text, (name = js.id(names.take(hoistAs))));
        declarations.push(js.declaration('const', name, node as ES.Expression));
      }
      this.replace(name);
    },
  });
  return declarations;
}
