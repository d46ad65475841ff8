import { xmlNamespace } from '../base/dom.ts';
import { spelledAround } from '../source/copy.ts';
import type { SourceElement } from '../source/element.ts';
import type { SourceIndex } from '../xml/scan/source-index.ts';

/**
 * The prefixes that mean something else in the output than at the same place in the source, each with its
 * meaning in the source. Source text can be copied blindly only where there are none.
 */
export type Drift = ReadonlyMap<string, string> | undefined;

/** The namespaces that the output has declared so far. `''` is the default prefix, and also "not bound". */
export class OutputScope {
  private readonly outer: ReadonlyMap<string, string> | undefined;
  private readonly bindings = new Map<string, string>();
  /** Pairs of a prefix and the binding that an open element has hidden. */
  private readonly hidden: string[] = [];

  constructor(outer?: ReadonlyMap<string, string>) {
    this.outer = outer;
  }

  get(prefix: string): string {
    return this.bindings.get(prefix) ?? (prefix === 'xml' ? xmlNamespace : (this.outer?.get(prefix) ?? ''));
  }

  readonly bind = (prefix: string, uri: string): void => {
    this.hidden.push(prefix, this.get(prefix));
    this.bindings.set(prefix, uri);
  };

  mark(): number {
    return this.hidden.length;
  }

  restore(mark: number): void {
    while (this.hidden.length > mark) {
      const uri = this.hidden.pop()!;
      this.bindings.set(this.hidden.pop()!, uri);
    }
  }

  /** The drift around an element that is written away from its place in the source. */
  driftAround(element: SourceElement): Drift {
    const { tree } = element;
    const isSimple = tree.root === element.record && !tree.around && !tree.index.declaresNamespaces;
    if (isSimple && this.get('') === '') return undefined;
    const expected = spelledAround(element);
    if (!expected.has('')) expected.set('', '');
    return this.differences(expected);
  }

  /** The drift within an element whose start tag has made the bindings since `mark`. */
  driftWithin(around: Drift, index: SourceIndex, record: number, mark: number): Drift {
    const { hidden } = this;
    if (around === undefined && hidden.length === mark && !index.declaresNamespaces) return undefined;
    const expected = new Map(around);
    index.forEachDeclaration(record, (prefix, uri) => expected.set(prefix, uri));
    for (let position = mark; position < hidden.length; position += 2) {
      const prefix = hidden[position];
      const before = hidden[position + 1];
      // A prefix that was not bound cannot be in use.
      if (!expected.has(prefix) && (prefix === '' || before !== '')) expected.set(prefix, before);
    }
    return this.differences(expected);
  }

  private differences(expected: Map<string, string>): Drift {
    for (const [prefix, uri] of expected) if (this.get(prefix) === uri) expected.delete(prefix);
    return expected.size === 0 ? undefined : expected;
  }
}
