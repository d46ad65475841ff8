/**
 * How long one measurement goes on, in milliseconds. The warm-up and the sampling each last for their time on the
 * wall clock, and go on to their number of rounds unless those have taken `cap`. Runs that are short enough to be
 * batched warm up for `batchWarmUp`, since it takes thousands of them to get their code compiled. After `timeout` the
 * engine is stopped.
 */
export const plans = {
  normal: {
    warmUp: 400,
    batchWarmUp: 2000,
    warmUpRounds: 25,
    sampling: 300,
    samples: 7,
    cap: 1000,
    timeout: 60_000,
  },
  quick: {
    warmUp: 100,
    batchWarmUp: 100,
    warmUpRounds: 1,
    sampling: 100,
    samples: 2,
    cap: 300,
    timeout: 60_000,
  },
  long: {
    warmUp: 2000,
    batchWarmUp: 5000,
    warmUpRounds: 50,
    sampling: 2000,
    samples: 15,
    cap: 8000,
    timeout: 180_000,
  },
  once: { warmUp: 0, batchWarmUp: 0, warmUpRounds: 0, sampling: 0, samples: 1, cap: 0, timeout: 180_000 },
};

/** Rounds shorter than this are doubled, so that the clock's cost and grain do not count. */
const shortestRound = 10;

/**
 * The warm median of one run, in milliseconds. `timeRound(count, isWarmUp)` makes `count` runs and returns their
 * time, less what it spent on preparing them.
 */
export async function warmMedian(timeRound, plan, now = () => performance.now()) {
  let batch = 1;
  let spent = 0;
  const begin = now();
  let end = begin + plan.warmUp;
  for (let round = 0; now() < end || (round < plan.warmUpRounds && spent < plan.cap / 2); round++) {
    const start = now();
    const time = await timeRound(batch, true);
    // A run of seconds warms itself up, and there is no time for another.
    if (time > 2 * plan.cap && time > end - start) return summarize([time / batch], batch);
    spent += time;
    if (now() - start < shortestRound) batch *= 2;
    if (batch > 1) end = Math.max(end, begin + plan.batchWarmUp);
  }

  const samples = [];
  spent = 0;
  end = now() + plan.sampling;
  do {
    const time = await timeRound(batch, false);
    samples.push(time / batch);
    spent += time;
  } while (now() < end || (samples.length < plan.samples && spent < plan.cap));
  return summarize(samples, batch);
}

function summarize(samples, batch) {
  return {
    median: median(samples),
    least: Math.min(...samples),
    most: Math.max(...samples),
    samples: samples.length,
    batch,
  };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
