import { externalIntrinsics } from './externals.ts';
import { functionIntrinsics } from './functions.ts';
import type { Intrinsic, Intrinsics } from './intrinsic.ts';
import { numberIntrinsics } from './numbers.ts';
import { sequenceIntrinsics } from './sequences.ts';
import { stringIntrinsics } from './strings.ts';

const intrinsics: Intrinsics = {
  ...externalIntrinsics,
  ...functionIntrinsics,
  ...numberIntrinsics,
  ...sequenceIntrinsics,
  ...stringIntrinsics,
};

export const intrinsicForms: Intrinsic = (call, g) => intrinsics[call.callee.name]?.(call, g);
