import { setFlagsFromString } from 'node:v8';
import { maximumBytes } from '../../../runtime/encodings/decode.ts';
import { describeError } from '../diagnostics.ts';
import { attempt } from '../failure.ts';
import { statusOf } from '../paths.ts';
import { ChunkedInput } from './chunked-input.ts';
import { Runner } from './job.ts';
import { LocalResources, type Unwritten } from './local-resources.ts';
import {
  failedOutcome,
  type Input,
  nameOfInput,
  type Outcome,
  pipeBytes,
  type Plan,
  type StreamingPlan,
} from './plan.ts';
import type { Report } from './report.ts';
import type { Store, StreamWriter } from './store.ts';
import { StreamJob } from './stream-job.ts';

/** What the inputs of a command share. */
export interface Batch {
  streaming(): Promise<StreamingPlan>;
  readonly runner: Runner;
  /** The size from which an input streams if it can. */
  readonly limit: number;
  readonly unwritten: Unwritten;
  readonly report: Report;
  readonly store: Store | undefined;
}

/**
 * Runs an input that a runner has left: a pipe, or one that is large. It streams if it can, and then its output has
 * been printed and its files written.
 */
export async function runLargeInput(
  input: Input,
  opened: ChunkedInput | undefined,
  batch: Batch,
): Promise<Outcome> {
  const { runner, unwritten, report } = batch;
  const source = opened ?? ChunkedInput.ofFile(nameOfInput(input), input.path);
  /** `undefined` if it has more bytes than that, as it comes or once it is unpacked. */
  const runWhole = async (mostRead: number, limit: number): Promise<Outcome | undefined> => {
    if (input.isPipe && !(await source.readAhead(mostRead))) return undefined;
    const whole = input.isPipe ? { ...input, isPipe: false, content: source.start } : input;
    const outcome = await runner.run(whole, limit, unwritten);
    return outcome.isLeft ? undefined : outcome;
  };
  let hasSetFlag = false;
  try {
    const small = input.isPipe && (await runWhole(pipeBytes, batch.limit));
    if (small) return small;
    const plan = await batch.streaming();
    if (plan.obstacle !== undefined)
      return (await runWhole(maximumBytes, maximumBytes)) ?? failedOutcome(refusal(input, plan.obstacle));
    // V8 lets a small heap grow to four times what is in use before it collects, and a stream makes garbage fast.
    hasSetFlag = attempt(() => setFlagsFromString('--heap-growing-percent=60'));
    await report.startBytes(input.isPipe || input.content ? undefined : statusOf(input.path)?.size);
    return await stream(input, source, plan, batch);
  } catch (error) {
    if (report.hasFailedToPrint) throw error;
    return failedOutcome(describeError(error));
  } finally {
    // V8 would refuse a code cache that was written under other flags.
    if (hasSetFlag) setFlagsFromString('--heap-growing-percent=0');
    report.endBytes();
    source.close();
  }
}

function refusal(input: Input, obstacle: string): string {
  return `xqup: ${nameOfInput(input)} is larger than the limit of 500 MB for a query that does not stream\n${obstacle}`;
}

async function stream(
  input: Input,
  source: ChunkedInput,
  plan: Plan,
  { runner, unwritten, report, store }: Batch,
): Promise<Outcome> {
  const resources = new LocalResources(plan, unwritten, runner.shared);
  const run = async (writer?: StreamWriter): Promise<Outcome> => {
    await source.readAhead(2 ** 16);
    const streamJob = new StreamJob(plan, input, source, resources, report);
    const { job } = streamJob;
    try {
      const streamed = await streamJob.run(
        await new Runner(plan, false).queriesFor(streamJob.start, job.options),
        writer,
      );
      return {
        output: new Uint8Array(),
        isExact: true,
        changes: [],
        streamed,
        warnings: job.warnings,
        touched: [],
        hasListed: false,
      };
    } catch (error) {
      if (report.hasFailedToPrint) throw error;
      return failedOutcome(job.describe(error));
    }
  };
  return store ? store.stream(input.real, run) : run();
}
