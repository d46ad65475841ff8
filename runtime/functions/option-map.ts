import { fail } from '../base/error.ts';
import { xsBoolean, xsString } from '../xdm/atomic-types.ts';
import { type AtomicType, type Payload, unbox } from '../xdm/atomic.ts';
import { convert } from '../xdm/conversion.ts';
import type { AtomicItem, Sequence } from '../xdm/item.ts';
import type { XdmMap } from '../xdm/map.ts';
import type { SequenceType } from '../xdm/sequence-type.ts';

/** Reads a map by the option parameter conventions (Functions 1.5). An absent option is `undefined`. */
export class OptionMap {
  private readonly map: XdmMap | undefined;
  private readonly functionName: string;

  constructor(map: XdmMap | undefined, functionName: string) {
    this.map = map;
    this.functionName = functionName;
  }

  sequence(name: string, type: SequenceType): Sequence | undefined {
    const value = this.map?.get(name);
    return value && convert(value, type, this.roleOf(name));
  }

  atomic<Value extends Payload>(name: string, type: AtomicType<Value>): Value | undefined {
    const value = this.sequence(name, { item: { kind: 'atomic', type }, occurrence: '1' });
    return value && (unbox(value[0] as AtomicItem) as Value);
  }

  boolean(name: string): boolean | undefined {
    return this.atomic(name, xsBoolean);
  }

  /** One of the permitted strings; any other raises the error `code`. */
  choice<Choice extends string>(
    name: string,
    permitted: readonly Choice[],
    code: string,
  ): Choice | undefined {
    const value = this.atomic(name, xsString) as Choice | undefined;
    if (value === undefined || permitted.includes(value)) return value;
    return fail(
      code,
      `Expected one of ${permitted.join(', ')} for ${this.roleOf(name)}, but found "${value}".`,
    );
  }

  private roleOf(name: string): string {
    return `the option "${name}" of ${this.functionName}`;
  }
}
