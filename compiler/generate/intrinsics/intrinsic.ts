import type { Of } from '../../core/tree.ts';
import type { Forms } from '../forms.ts';
import type { Generator } from '../generator.ts';

/** Generates a built-in function in line. With `undefined`, its implementation is called as usual. */
export type Intrinsic = (call: Of<'call'>, g: Generator) => Forms | undefined;

/** By the function's name. */
export type Intrinsics = Readonly<Record<string, Intrinsic>>;
