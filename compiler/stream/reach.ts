// Checks that an expression needs no more of the input than a window has for the nodes that it starts from.
import { childrenOf } from '../core/children.ts';
import type { Expression, Of, UserFunction, Variable } from '../core/tree.ts';
import * as t from '../types/static-type.ts';
import type { Libraries } from './libraries.ts';
import { Obstacle, outcomeOf } from './obstacle.ts';

/** What holds for all the nodes of the input in a value. */
export interface Reach {
  /** All that is within them is in the window. Otherwise only their start tags are. */
  readonly isWhole: boolean;
  /** They belong to the present part, so no other meets them, and they have not been written yet. */
  readonly isOwn: boolean;
  /** So many levels of their ancestors are whole too. It is infinite if there are no such nodes. */
  readonly depth: number;
  /** There may be other nodes too. */
  readonly isForeign: boolean;
}

/** What the consumer of a flow needs. */
export interface Need {
  /** The content of its nodes, and not only their start tags. */
  readonly content: boolean;
  readonly order: boolean;
}

export const nothing: Reach = { isWhole: true, isOwn: true, depth: Infinity, isForeign: false };
const foreign: Reach = { ...nothing, isForeign: true };
export const record: Reach = { ...nothing, depth: 0 };
export const startTag: Reach = { ...record, isWhole: false };
export const ancestor: Reach = { ...startTag, isOwn: false };

export function holdsInput({ depth }: Reach): boolean {
  return depth !== Infinity;
}

export function join(...reaches: readonly Reach[]): Reach {
  return reaches.reduce(
    (a, b) => ({
      isWhole: a.isWhole && b.isWhole,
      isOwn: a.isOwn && b.isOwn,
      depth: Math.min(a.depth, b.depth),
      isForeign: a.isForeign || b.isForeign,
    }),
    nothing,
  );
}

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** The functions that look at no more of a node than its start tag and those of its ancestors. */
const readingTags = names(`
  fn:name fn:local-name fn:node-name fn:namespace-uri fn:exists fn:empty fn:count fn:boolean fn:not fn:nilled fn:lang
  fn:base-uri fn:document-uri fn:innermost fn:outermost fn:resolve-QName fn:in-scope-prefixes
  fn:namespace-uri-for-prefix xqup:position op:is op:precedes op:follows op:intersect op:except op:predicate op:assume
  op:order-by op:group-by`);
const changingSubtrees = names('xqup:move-namespace xqup:declare-namespace xqup:drop-unused-namespaces');
const climbing = names('fn:root op:root op:ancestors');
/** These could look anywhere for all that their declarations say, but stay within their arguments. */
const stayingWithin = names('fn:trace fn:put fn:serialize xqup:source op:external-function');

/** Whose nodes an update may change: a record's, those of other documents too, or whichever a modify clause gets. */
export type Targets = 'records' | 'documents' | 'copies';

export function mayGiveAttribute(node: Expression): boolean {
  if (node.kind === 'sequence') return node.items.some(mayGiveAttribute);
  if (node.kind === 'if') return mayGiveAttribute(node.then) || mayGiveAttribute(node.else);
  if (node.kind === 'let' || node.kind === 'for') return mayGiveAttribute(node.body);
  return t.nodeKindOf(node.facts.type) === 'attribute';
}

/** An insertion or a deletion needs nothing of its target but its place. */
export function changesWholeTarget({ primitive }: Of<'update'>): boolean {
  return !/^(insert|delete)/.test(primitive);
}

export class Reaches {
  /** Each variable is bound in one place, so one map serves all scopes. One that is not here holds no input. */
  readonly variables = new Map<Variable, Reach>();
  private readonly calls: Map<UserFunction, Map<string, Reach>>;
  readonly libraries: Libraries;

  constructor(libraries: Libraries, calls = new Map<UserFunction, Map<string, Reach>>()) {
    this.libraries = libraries;
    this.calls = calls;
  }

  of(node: Expression, targets: Targets): Reach {
    const reach = this.ofItems(node, targets);
    const { type } = node.facts;
    return t.hasNoItems(type) || t.itemsAre(type, t.anyAtomic) ? nothing : reach;
  }

  /** For a value whose content is read. */
  ofWhole(node: Expression, targets: Targets): Reach {
    const reach = this.of(node, targets);
    if (!reach.isWhole) throw new Obstacle(node, 'this reads all that is in an element around the records');
    return reach;
  }

  private ofItems(node: Expression, targets: Targets): Reach {
    const of = (child: Expression): Reach => this.of(child, targets);
    switch (node.kind) {
      case 'variable':
        return this.variables.get(node.variable) ?? foreign;
      case 'global':
        return foreign;
      case 'let':
        for (const { variable, value } of node.bindings) this.variables.set(variable, of(value));
        return of(node.body);
      case 'for':
        this.variables.set(node.variable, of(node.source));
        return of(node.body);
      case 'try': {
        const body = of(node.body);
        // The value of an error is made of whole nodes from anywhere in the body.
        for (const { variable } of node.catches)
          this.variables.set(variable, { ...ancestor, isWhole: true, isForeign: true });
        return join(body, ...node.catches.map((clause) => of(clause.body)));
      }
      case 'step':
        return stepFrom(of(node.origin), node);
      case 'atomize':
      case 'copyOf':
      case 'element':
      case 'document':
      case 'leaf':
        for (const child of childrenOf(node)) this.ofWhole(child, targets);
        return foreign;
      case 'function':
      case 'lambda':
        if (holdsInput(of(node.body))) throw new Obstacle(node, 'this function returns nodes of the input');
        return foreign;
      case 'update':
        this.checkUpdate(node, targets);
        return nothing;
      case 'applyUpdates':
        this.of(node.updates, 'copies');
        return of(node.body);
      case 'call':
        return this.ofCall(node, targets);
      case 'userCall':
        return node.callee.body
          ? this.ofUserCall(node.callee, node.args.map(of), targets)
          : this.ofLibraryCall(node, node.args.map(of), targets);
      default:
        return join(...childrenOf(node).map(of));
    }
  }

  private checkUpdate(node: Of<'update'>, targets: Targets): void {
    const { target, value, primitive } = node;
    if (value) this.ofWhole(value, targets);
    const { depth } = this.checkTarget(target, changesWholeTarget(node), targets);
    if (targets !== 'copies' && /Before|After/.test(primitive) && depth === 0 && mayGiveAttribute(value!))
      throw new Obstacle(node, 'this adds an attribute to an element around the records');
  }

  private checkTarget(target: Expression, changesWhole: boolean, targets: Targets): Reach {
    const reach = this.of(target, targets);
    if (targets === 'copies') return reach;
    if (!reach.isOwn || (!reach.isWhole && changesWhole))
      throw new Obstacle(target, 'this updates an element around the records');
    if (reach.isForeign && targets === 'records')
      throw new Obstacle(target, 'this updates another document for each record');
    return reach;
  }

  private ofCall(node: Of<'call'>, targets: Targets): Reach {
    const { callee, args } = node;
    const { name } = callee;
    const readsTags = readingTags.has(name) || climbing.has(name) || (callee.itemsOf && !callee.seesIdentity);
    const reach = join(
      ...args.map((arg) => (readsTags ? this.of(arg, targets) : this.ofWhole(arg, targets))),
    );
    if (!holdsInput(reach)) return foreign;
    if (climbing.has(name)) return { ...ancestor, isForeign: reach.isForeign };
    // Without function items, a dynamic call is of a map, an array or a function of the caller's, which gets copies.
    const { hasFunctionItems } = this.libraries;
    if (name === 'op:call' && (!hasFunctionItems || /^(map|array)$/.test(args[0].facts.type.item.kind)))
      return join(this.of(args[0], targets), foreign);
    if (changingSubtrees.has(name)) {
      this.checkTarget(args[0], true, targets);
      return nothing;
    }
    const isKnown = readsTags || stayingWithin.has(name) || (name === 'fn:sort' && args.length < 3);
    if (!isKnown && (callee.seesIdentity || callee.callsFunctions || callee.needs?.includes('updates'))) {
      const subject = name.startsWith('op:') ? 'this call' : name;
      throw new Obstacle(node, `${subject} may look beyond a record`);
    }
    if (name === 'fn:put' && !reach.isOwn)
      throw new Obstacle(node, 'this stores an element around the records');
    return name === 'op:external-function' ? foreign : callee.createsNodes ? join(reach, foreign) : reach;
  }

  /** An obstacle can only point into the main module, so one in a library points at the call. */
  private ofLibraryCall(node: Of<'userCall'>, args: readonly Reach[], targets: Targets): Reach {
    const reach = outcomeOf(() => this.ofUserCall(this.libraries.definitionOf(node.callee), args, targets));
    if (!(reach instanceof Obstacle)) return reach;
    throw new Obstacle(node, `in ${node.callee.name.toString()}, ${reach.message}`, reach.isGeneral);
  }

  /** A recursive call is first taken to return nothing, and the body is looked at again until that settles. */
  private ofUserCall(callee: UserFunction, given: readonly Reach[], targets: Targets): Reach {
    const args = given.map(rounded);
    const key = JSON.stringify([args, targets]);
    const known = this.calls.get(callee)?.get(key);
    if (known) return known;
    const before = [...this.calls].map(([declared, results]) => [declared, new Map(results)] as const);
    const restore = (): void => {
      this.calls.clear();
      for (const [declared, results] of before) this.calls.set(declared, new Map(results));
    };
    for (let assumed = nothing; ; restore()) {
      this.calls.set(callee, new Map(this.calls.get(callee)).set(key, assumed));
      const within = new Reaches(this.libraries, this.calls);
      callee.parameters.forEach((parameter, i) => within.variables.set(parameter, args[i]));
      let result: Reach;
      try {
        result = rounded(join(assumed, within.of(callee.body!, targets)));
      } catch (error) {
        restore();
        throw error;
      }
      if (JSON.stringify(result) === JSON.stringify(assumed)) return result;
      assumed = result;
    }
  }
}

/** Leaves only so many different values that a recursion comes back to one. */
function rounded(reach: Reach): Reach {
  return join(holdsInput(reach) ? { ...reach, depth: Math.min(reach.depth, 2) } : reach);
}

function stepFrom(origin: Reach, node: Of<'step'>): Reach {
  const { axis, test } = node;
  const { isWhole, depth, isForeign } = origin;
  if (!holdsInput(origin) || axis === 'self') return origin;
  if (axis === 'attribute') return { ...origin, isWhole: true, depth: isWhole ? depth + 1 : 0 };
  if (axis === 'parent' && isWhole && depth > 0) return { ...origin, depth: depth - 1 };
  if (axis === 'parent' || axis.startsWith('ancestor')) return { ...ancestor, isForeign };
  if (axis.endsWith('sibling') && isWhole && depth > 0) return origin;
  if (/^(following|preceding)/.test(axis))
    throw new Obstacle(node, `the ${axis} axis leads to other records`);
  if (isWhole) return axis === 'descendant-or-self' ? origin : { ...origin, depth: depth + 1 };
  const isDocumentElement =
    axis === 'child' && test.nodeKind === 'element' && t.nodeKindOf(node.origin.facts.type) === 'document';
  if (isDocumentElement) return { ...ancestor, isForeign };
  throw new Obstacle(node, 'this step looks outside the present record');
}
