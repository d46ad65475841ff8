// An importer knows only a library's signatures. To stream, it must also know what the library reads.
import { XQueryError } from '../../runtime/base/error.ts';
import * as b from '../core/build.ts';
import { isFresh, isKnownFresh } from '../core/infer-effects.ts';
import { nodesOfKind, nodesWith } from '../core/kinds.ts';
import { type CoreModule, treesOf } from '../core/module.ts';
import { type Declared, isFunction, reachableFrom } from '../core/reachability.ts';
import type { Expression, UserFunction } from '../core/tree.ts';
import { Obstacle } from './obstacle.ts';

export type AnalyzeLibrary = (file: string) => CoreModule;

function treeOf(declared: Declared): Expression | null {
  return isFunction(declared) ? declared.body : declared.value;
}

function arityOf(declared: Declared): number | undefined {
  return isFunction(declared) ? declared.parameters.length : undefined;
}

/** The definitions of all that a main module uses of its libraries, directly or not. */
export class Libraries {
  /** Whether the module or any of these makes a function item. */
  hasFunctionItems: boolean;
  private readonly analyze: AnalyzeLibrary;
  private readonly modules = new Map<string, CoreModule>();
  private readonly definitions = new Map<Declared, Declared>();
  private readonly checked = new Set<Declared>();

  /** Raises an `Obstacle` where a library may get at the input other than through its arguments. */
  constructor(module: CoreModule, analyze: AnalyzeLibrary) {
    this.analyze = analyze;
    this.hasFunctionItems = treesOf(module).some((tree) => nodesOfKind(tree, 'function').length > 0);
    for (const node of treesOf(module).flatMap((tree) => nodesOfKind(tree, 'global', 'userCall'))) {
      const declared = node.kind === 'global' ? node.global : node.callee;
      if (treeOf(declared) === null) this.follow(declared, node);
    }
  }

  definitionOf(callee: UserFunction): UserFunction {
    return (this.definitions.get(callee) ?? callee) as UserFunction;
  }

  /** Like the fact `fresh`, which until the optimizer has run does not look into functions. */
  givesOnlyNewNodes(root: Expression): boolean {
    const entered = new Set<UserFunction>();
    const fresh = (node: Expression): boolean => {
      if (isKnownFresh(node)) return true;
      if (node.kind !== 'userCall') return isFresh(node, fresh);
      const callee = this.definitionOf(node.callee);
      return entered.size === entered.add(callee).size || fresh(callee.body!);
    };
    return fresh(root);
  }

  private follow(imported: Declared, use: Expression): void {
    if (this.definitions.has(imported)) return;
    const { functions, globals } = this.moduleOf(imported.file, use);
    const definition = [...functions, ...globals].find(
      (each) => each.name.expanded === imported.name.expanded && arityOf(each) === arityOf(imported),
    )!;
    this.definitions.set(imported, definition);
    for (const declared of reachableFrom([definition])) {
      if (this.checked.size === this.checked.add(declared).size) continue;
      const tree = treeOf(declared);
      if (tree === null) this.follow(declared, use);
      else if (nodesWith(tree, 'input').some(readsInput))
        throw new Obstacle(use, 'a library module may read the input by itself for this');
      else this.hasFunctionItems ||= nodesOfKind(tree, 'function').length > 0;
    }
  }

  private moduleOf(file: string, use: Expression): CoreModule {
    try {
      if (!this.modules.has(file)) this.modules.set(file, this.analyze(file));
    } catch (error) {
      // Compiling the library reports it.
      if (error instanceof XQueryError) throw new Obstacle(use, 'the library module of this has an error');
      throw error;
    }
    return this.modules.get(file)!;
  }
}

function readsInput(node: Expression): boolean {
  return b.isCall(node, 'op:context-item', 'op:context-node', 'op:load-module');
}
