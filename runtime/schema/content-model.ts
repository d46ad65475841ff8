// A deterministic automaton for a content model, made state by state as documents reach them.

import { allowsNamespace, type Particle } from './components.ts';
import { declarationOrSubstitute } from './derivation.ts';
import {
  addRemainder,
  derive,
  type Leaf,
  mayEnd,
  Place,
  type Remainder,
  remainderFrom,
  remainderKey,
} from './remainders.ts';

/** Counters and wildcards lead to states and names without end. Past these limits they are not kept. */
const maximumStates = 2000;
const maximumTransitions = 20_000;

export interface Transition {
  /** The declaration that governs the child, or the wildcard that allows it. */
  readonly leaf: Leaf;
  readonly target: ContentState;
}

interface KeptTransition extends Transition {
  readonly namespace: string;
  /** The next one for the same local name. */
  readonly other: KeptTransition | undefined;
}

export class ContentModel {
  readonly start: ContentState;
  transitionCount = 0;
  readonly #states = new Map<string, ContentState>();

  constructor(particle: Particle | undefined) {
    this.start = this.stateOf([remainderFrom(particle ? new Place('', particle, null) : null, null)]);
  }

  stateOf(remainders: readonly Remainder[]): ContentState {
    const key = remainders.map(remainderKey).sort().join('|');
    let state = this.#states.get(key);
    if (state === undefined) {
      state = new ContentState(this, remainders, this.#states.size < maximumStates);
      if (state.isKept) this.#states.set(key, state);
    }
    return state;
  }
}

export class ContentState {
  /** Whether the content may end here. */
  readonly isFinal: boolean;
  readonly isKept: boolean;
  readonly #model: ContentModel;
  readonly #remainders: readonly Remainder[];
  #transitions: Map<string, KeptTransition> | undefined;

  constructor(model: ContentModel, remainders: readonly Remainder[], isKept: boolean) {
    this.isFinal = remainders.some(mayEnd);
    this.isKept = isKept;
    this.#model = model;
    this.#remainders = remainders;
  }

  /** Where a child of this name leads, if it is allowed. */
  next(namespace: string, local: string): Transition | undefined {
    for (let kept = this.#transitions?.get(local); kept !== undefined; kept = kept.other) {
      if (kept.namespace === namespace) return kept;
    }
    const transition = this.#find(namespace, local);
    if (transition && this.isKept && transition.target.isKept) this.#keep(namespace, local, transition);
    return transition;
  }

  /** What may come next. */
  expected(): Leaf[] {
    const leaves = new Set<Leaf>();
    for (const remainder of this.#remainders) {
      derive(remainder, null, Boolean, (leaf) => leaves.add(leaf));
    }
    return [...leaves];
  }

  #find(namespace: string, local: string): Transition | undefined {
    const matches = (leaf: Leaf): Leaf | undefined => {
      if (leaf.kind === 'element') return declarationOrSubstitute(leaf, namespace, local);
      return allowsNamespace(leaf, namespace) ? leaf : undefined;
    };
    const remainders: Remainder[] = [];
    let matched: Leaf | undefined;
    for (const remainder of this.#remainders) {
      derive(
        remainder,
        null,
        (leaf) => matches(leaf) !== undefined,
        (leaf, after) => {
          matched ??= matches(leaf);
          addRemainder(remainders, after);
        },
      );
    }
    return matched && { leaf: matched, target: this.#model.stateOf(remainders) };
  }

  #keep(namespace: string, local: string, { leaf, target }: Transition): void {
    if (this.#model.transitionCount++ >= maximumTransitions) return;
    // A name from a document may be a slice that keeps the whole text alive.
    const name =
      leaf.kind === 'element' ? leaf : { namespace: [...namespace].join(''), local: [...local].join('') };
    const transitions = (this.#transitions ??= new Map());
    transitions.set(name.local, { leaf, target, namespace: name.namespace, other: transitions.get(local) });
  }
}
