// A query that streams has two bodies, for the whole input and for its parts. What both do for a record, or write
// around the records, is a function that both call.
import { childrenOf } from '../core/children.ts';
import { nameOfItem, nameOfType } from '../core/naming.ts';
import { referencesIn } from '../core/reachability.ts';
import type { Expression } from '../core/tree.ts';
import { freeVariables } from '../core/variables.ts';
import * as t from '../types/static-type.ts';
import type { Destination, Forms } from './generator/forms.ts';
import type { Generator } from './generator/generator.ts';
import type { Js } from './javascript/estree.ts';

/** A smaller expression takes about as many lines as a call of it. */
const leastSize = 6;

/**
 * The bodies are optimized apart, and what has come out alike has the same key. A key only suggests a function:
 * `ModuleFunctions` keeps two where their code differs after all.
 */
function keyOf({ at, facts }: Expression): string {
  return `${at} ${facts.size} ${facts.ownKinds} ${facts.kinds}`;
}

function keysIn(node: Expression, keys = new Set<string>()): Set<string> {
  if (node.facts.size < leastSize) return keys;
  for (const child of childrenOf(node)) keysIn(child, keys);
  return keys.add(keyOf(node));
}

function nameOfWork(node: Expression): string {
  const record = [...freeVariables(node)].find(({ facts }) => t.itemsAre(facts.type, t.anyNode));
  const names = record ? [record.name, nameOfType(record.facts.type)] : ['document'];
  const subject = names.find(({ length }) => length > 2) ?? 'record';
  return node.facts.updating ? `update-${subject}` : `write-${nameOfItem(node)}|write-${subject}`;
}

export class CommonWork {
  private readonly keys: Set<string>;
  private readonly sharesDeclarations: boolean;

  /** Without `sharesDeclarations`, each body has its own copies of the query's functions and variables. */
  constructor(whole: Expression, inParts: Expression, sharesDeclarations: boolean) {
    const others = keysIn(inParts);
    this.keys = new Set([...keysIn(whole)].filter((key) => others.has(key)));
    this.sharesDeclarations = sharesDeclarations;
  }

  /** The forms of an expression in one of the bodies, given those that generate it in place. */
  formsOf(node: Expression, inPlace: Forms, g: Generator): Forms {
    const { size, updating, type } = node.facts;
    // What is only a value takes fewer lines for its size.
    if (size < (updating || inPlace.push ? leastSize : leastSize + 1) || !this.keys.has(keyOf(node)))
      return inPlace;
    if (!this.sharesDeclarations && referencesIn(node).length > 0) return inPlace;
    const perform = (target: Js, generate: (g: Generator, target: Js) => void): void => {
      const call = g.outlined(node, nameOfWork(node), generate, target);
      if (call) return g.perform(call);
      this.keys.delete(keyOf(node));
      generate(g, target);
    };
    const push = (destination: Destination): void =>
      perform(destination.js, (writer, js) => writer.push(node, { ...destination, js }));
    const each = (): void =>
      perform(g.updates, (writer, updates) => writer.withUpdates(updates, () => writer.discard(node)));
    if (!updating) return { ...inPlace, push };
    return type.occurrence === '0' ? { ...inPlace, each } : inPlace;
  }
}
