// The entry point of a worker thread of `run --jobs`.

import { Tinypool } from 'tinypool';
import { loadRunner } from './job.ts';
import type { Plan } from './plan.ts';

export default loadRunner(Tinypool.workerData as Plan);
