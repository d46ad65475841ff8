/** `--verbose` marks the cases that take more processor time than this. */
const slowSeconds = 0.5;

const noCounts = () => ({ passed: 0, failed: 0, skipped: 0, absent: 0 });

/** Each line is a case's name, white space, and the reason. A `#` starts a comment line. */
export function parseKnownFailures(text) {
  const reasons = new Map();
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trim())) {
    if (line === '' || line.startsWith('#')) continue;
    const match = /^(\S+?):?\s+(.+)$/.exec(line);
    if (!match) throw new Error(`The known failure ${line} has no reason.`);
    reasons.set(match[1], match[2]);
  }
  return reasons;
}

/**
 * Prints outcomes of the form `{ name, status, part?, reason?, detail?, lacksInput?, seconds? }` and their totals. Returns
 * whether some case ran, and exactly the known failures among them failed. A case whose input is missing from
 * the checkout counts as failed without being listed, since it may pass on a complete one.
 */
export async function report(outcomes, { knownFailures, verbose, print }) {
  const counts = noCounts();
  const parts = new Map();
  const skips = new Map();
  let surprises = 0;
  for await (const { name, part, status, reason, detail, lacksInput, seconds } of outcomes) {
    if (part && !parts.has(part)) parts.set(part, noCounts());
    for (const tally of part ? [counts, parts.get(part)] : [counts]) {
      tally[status]++;
      if (lacksInput) tally.absent++;
    }
    if (verbose && seconds > slowSeconds) print(`slow   ${name}: ${seconds.toFixed(1)} s`);
    const known = knownFailures.get(name);
    if (lacksInput) {
      print(`absent ${name}: ${reason}`);
    } else if (status === 'failed') {
      if (known === undefined) surprises++;
      print(known === undefined ? `FAILED ${name}: ${reason}` : `known  ${name}: ${known}`);
      if (verbose && known !== undefined) print(`    ${reason}`);
      if (verbose && detail) print(detail.trim().replace(/^/gm, '    '));
    } else if (status === 'passed' && known !== undefined) {
      surprises++;
      print(`FIXED  ${name}: it passes, so take it out of known-failures.txt`);
    } else {
      if (status === 'skipped') skips.set(reason, (skips.get(reason) ?? 0) + 1);
      if (verbose) print(status === 'passed' ? `passed ${name}` : `skipped ${name}: ${reason}`);
    }
  }
  for (const [reason, count] of [...skips].sort((a, b) => b[1] - a[1])) print(`${count} skipped: ${reason}`);
  if (counts.absent > 0) print(`${counts.absent} failed for want of a file that the checkout lacks`);
  for (const [part, { passed, failed, absent, skipped }] of parts)
    print(`${part}: passed ${passed}, failed ${failed} (${absent} for want of a file), skipped ${skipped}`);
  const isEmpty = counts.passed + counts.failed + counts.skipped === 0;
  if (isEmpty) print('No case was found.');
  print(`${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
  return surprises === 0 && !isEmpty;
}
