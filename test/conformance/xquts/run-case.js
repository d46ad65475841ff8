import { readFileSync } from 'node:fs';
import { isSameXml } from '../canonical-xml.js';
import { abbreviate, attempt, describeError, hasCode } from '../outcome.js';
import { NotWellFormed, TextSession } from './text-session.js';
import { TreeSession } from './tree-session.js';

/** A case is a series of states, each of which sees the documents as the one before left them. */
export default async function runCase(testCase) {
  const session = testCase.text ? new TextSession(testCase) : new TreeSession(testCase);
  for (const [index, state] of testCase.states.entries()) {
    const source = readFileSync(new URL(state.url), 'utf8');
    await session.open(state);
    const outcome = await attempt(() => session.run(source, state));
    if (outcome.error instanceof NotWellFormed) {
      return { status: 'skipped', reason: 'not for --text: the result is not a well-formed document' };
    }
    if (meets(state, outcome)) continue;
    const expected = [...state.errors, ...state.outputs.map((output) => abbreviate(expectedXml(output)))];
    const found = 'error' in outcome ? describeError(outcome.error) : `"${abbreviate(outcome.value)}"`;
    const reason = `in state ${index}, expected ${expected.join(' or ') || 'no error'} but got ${found}`;
    return { status: 'failed', reason, detail: source };
  }
  return { status: 'passed' };
}

function expectedXml({ url }) {
  return readFileSync(new URL(url), 'utf8');
}

function meets({ outputs, errors }, outcome) {
  if ('error' in outcome) return errors.some((code) => hasCode(outcome.error, code));
  if (outputs.length === 0) return errors.length === 0;
  return outputs.some(
    (output) => output.compare === 'Ignore' || isSameXml(outcome.value, expectedXml(output)),
  );
}
