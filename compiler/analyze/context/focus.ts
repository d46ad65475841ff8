import * as b from '../../core/build.ts';
import { make } from '../../core/make.ts';
import { nameOfItem, plural } from '../../core/naming.ts';
import type { Expression, Variable } from '../../core/tree.ts';
import { dependsOn, variableOfType } from '../../core/variables.ts';
import { integerType, itemOf, type StaticType } from '../../types/static-type.ts';

/** What `.`, `position()` and `last()` stand for. */
export interface Focus {
  item(at: number): Expression;
  position(at: number): Expression;
  size(at: number): Expression;
}

function absent(at: number): Expression {
  return b.failure(
    at,
    'XPDY0002',
    'there is no context item inside a function; pass the node as an argument',
  );
}

export const absentFocus: Focus = { item: absent, position: absent, size: absent };

/** The focus on one item. Its position and size are 1, unless the item is absent. */
export function singletonFocus(item: (at: number) => Expression): Focus {
  const one = (at: number): Expression => b.call(at, 'fn:count', [b.sequence(at, [item(at), b.empty(at)])]);
  return { item, position: one, size: one };
}

/** The focus of a step, a predicate or a simple map: three variables of a loop. */
export class LoopFocus implements Focus {
  readonly itemVariable: Variable;
  readonly positionVariable = variableOfType('position', integerType);
  readonly sizeVariable = variableOfType('last', integerType);

  constructor(source: StaticType) {
    const { item } = source;
    const name = item.kind === 'node' ? (item.local ?? item.nodeKind ?? 'node') : 'item';
    this.itemVariable = variableOfType(name, itemOf(source));
  }

  item(at: number): Expression {
    return b.reference(at, this.itemVariable);
  }

  position(at: number): Expression {
    return b.reference(at, this.positionVariable);
  }

  size(at: number): Expression {
    return b.reference(at, this.sizeVariable);
  }

  /** Binds the size around `use`, if `inner` asks for it. */
  withSize(source: Expression, inner: Expression, use: (source: Expression) => Expression): Expression {
    if (!dependsOn(inner, this.sizeVariable)) return use(source);
    return b.share(plural(nameOfItem(source)), source, (items) => {
      const value = b.call(source.at, 'fn:count', [items]);
      return b.bind(source.at, [{ variable: this.sizeVariable, value }], use(items));
    });
  }

  /** Evaluates `body` with the focus on each item of `source`. */
  loop(source: Expression, body: Expression): Expression {
    const position = dependsOn(body, this.positionVariable) ? this.positionVariable : null;
    return this.withSize(source, body, (items) =>
      make({ kind: 'for', at: source.at, variable: this.itemVariable, position, source: items, body }),
    );
  }
}
