import type { Expression, Variable } from '../../core/tree.ts';
import * as js from '../javascript/estree.ts';
import type { Js } from '../javascript/estree.ts';
import type { ModuleFunctions } from '../javascript/module-functions.ts';
import { mentions } from '../javascript/parts.ts';
import { Writer } from '../javascript/writer.ts';
import type { Slot } from './forms.ts';
import { inputsOf } from './inputs.ts';

export const contextParameter = js.id('context');

/** A writer that can move the code of an expression into a function of the module. */
export abstract class Outliner extends Writer {
  abstract readonly slots: Map<Variable, Slot>;
  protected abstract readonly functions: ModuleFunctions;
  /** The expression whose value the function is about to return. */
  result: Expression | undefined;

  /** Another of its kind, for a function with these variables. */
  protected abstract forFunction(slots: Map<Variable, Slot>): this;

  /**
   * The call of a new function of the module, whose statements `generate` emits from an expression or its operands.
   * Only with a `target`, a list of updates or a destination that they add to, may these have an effect.
   * `undefined` where that expression must stay in place.
   */
  outlined(
    node: Expression,
    name: string,
    generate: (g: this, target: Js) => void,
    target?: Js,
  ): Js | undefined {
    if (!target && (node.facts.hasEffect || node.facts.updating)) return undefined;
    const inputs = inputsOf(node, this.slots, this);
    if (!inputs) return undefined;
    if (target) {
      inputs.parameters.push(this.name(this.hintOf(target) ?? 'output'));
      inputs.args.push(target);
    }
    const inner = this.forFunction(inputs.slots);
    inner.offset = this.offset;
    inner.hint = this.hint;
    inner.result = node;
    const body = inner.functionBody(() => generate(inner, inputs.parameters.at(-1)!));
    const context = mentions(js.block(body), contextParameter) ? [contextParameter] : [];
    const callee = this.functions.declare(name, [...context, ...inputs.parameters], body, this.offset);
    return js.callWith(this.located(callee), [...context, ...inputs.args]);
  }

  /** A value that takes a loop or the like, from a function of its own if it can be. */
  computed(node: Expression, name: string, compute: (g: this) => Js, hint = this.hint): Js {
    const call = node !== this.result && this.outlined(node, name, (g) => g.emit(js.returns(compute(g))));
    return call ? this.constant(hint, call, node.facts.canFail ? 'fallible' : 'pure') : compute(this);
  }

  /** The same for a value that a search may end with. */
  sought(
    node: Expression,
    name: string,
    otherwise: Js,
    search: (g: this, found: (value: Js) => void) => void,
    hint = this.hint,
  ): Js {
    const call = this.outlined(node, name, (g) => {
      search(g, (value) => g.emit(js.returns(value)));
      if (g.latest?.type !== 'ReturnStatement') g.emit(js.returns(otherwise));
    });
    if (call) return this.constant(hint, call, node.facts.canFail ? 'fallible' : 'pure');
    const result = this.mutable(hint, otherwise);
    this.escapable('search', (leave) =>
      search(this, (value) => {
        this.emit(js.assign(result, value));
        leave();
      }),
    );
    return result;
  }
}
