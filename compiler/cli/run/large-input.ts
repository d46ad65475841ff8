import { setFlagsFromString } from 'node:v8';
import { maximumBytes } from '../../../runtime/encodings/decode.ts';
import { describeError } from '../diagnostics.ts';
import { attempt } from '../failure.ts';
import { statusOf } from '../paths.ts';
import { ChunkedInput } from './chunked-input.ts';
import type { Runner } from './job.ts';
import { LocalResources, type Unwritten } from './local-resources.ts';
import { failedOutcome, type Input, nameOfInput, type Outcome, pipeBytes, type Plan } from './plan.ts';
import type { Report } from './report.ts';
import type { Store, StreamWriter } from './store.ts';
import { StreamJob } from './stream-job.ts';

/** What the inputs of a command share. */
export interface Batch {
  readonly plan: Plan;
  readonly runner: Runner;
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
  const { plan, runner, unwritten, report } = batch;
  const source = opened ?? ChunkedInput.ofFile(nameOfInput(input), input.path);
  try {
    const canStream = plan.obstacle === undefined;
    if (input.isPipe && (await source.readAhead(canStream ? pipeBytes : maximumBytes))) {
      const outcome = await runner.run({ ...input, isPipe: false, content: source.start }, unwritten);
      if (!outcome.isLeft) return outcome;
    }
    if (!canStream) return failedOutcome(refusal(input, plan.obstacle!));
    // V8 lets a small heap grow to four times what is in use before it collects, and a stream makes garbage fast.
    attempt(() => setFlagsFromString('--heap-growing-percent=60'));
    await report.startBytes(input.isPipe || input.content ? undefined : statusOf(input.path)?.size);
    return await stream(input, source, batch);
  } catch (error) {
    if (report.hasFailedToPrint) throw error;
    return failedOutcome(describeError(error));
  } finally {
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
  { plan, runner, unwritten, report, store }: Batch,
): Promise<Outcome> {
  const resources = new LocalResources(plan, unwritten, runner.shared);
  const run = async (writer?: StreamWriter): Promise<Outcome> => {
    await source.readAhead(2 ** 16);
    const streamJob = new StreamJob(plan, input, source, resources, report);
    const { job } = streamJob;
    try {
      const streamed = await streamJob.run(await runner.queriesFor(streamJob.start, job.options), writer);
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
