import { parseXml, serialize } from '../../runtime/index.ts';
import { loadQuery } from '../load-query.js';
import { randomOf } from '../random.js';
import { canonicalForm } from './canonical-form.js';
import { randomDocument } from './random-document.js';
import { randomUpdate } from './random-update.js';

/** One query on several documents, since compiling costs more than running. */
export function casesOf(seed, count = 4) {
  const random = randomOf(seed);
  const update = randomUpdate(random);
  return Array.from({ length: count }, () => ({ seed, ...update, xml: randomDocument(random) }));
}

function onTree(module, { xml, inPlace }) {
  const document = parseXml(xml);
  const result = module.default(document);
  return serialize(inPlace ? document : result);
}

const onText = (module, { xml }) => module.transform(xml);

/** An outcome is `{ xml }` or `{ code }`. Any other exception is a fault whatever the other paths give. */
function outcomeOf(evaluate) {
  try {
    return { xml: evaluate() };
  } catch (error) {
    return error.name === 'XQueryError'
      ? { code: error.code, message: error.message }
      : { crash: error.stack };
  }
}

/** Compiles a query both ways, and gives the function from a case to its outcome on each path. */
export async function pathsOf(query) {
  const optimized = await loadQuery(query);
  const unoptimized = await loadQuery(query, { optimize: false });
  return (testCase) => ({
    tree: outcomeOf(() => onTree(optimized, testCase)),
    text: outcomeOf(() => onText(optimized, testCase)),
    unoptimizedTree: outcomeOf(() => onTree(unoptimized, testCase)),
    unoptimizedText: outcomeOf(() => onText(unoptimized, testCase)),
  });
}

/**
 * `transform` refuses an edit that would be read back as another tree. `serialize` drops the DTD with its defaults,
 * and writes a carriage return as it is where it cannot be escaped.
 */
function isRightlyRefused({ tree: { xml = '' }, text: { message = '' } }) {
  if (message.includes('the DTD would give it')) return /<c(?![^>]* y=)[ />]/.test(xml);
  return message.includes('cannot hold a carriage return') && xml.includes('\r');
}

export function disagreementOfPaths(testCase, outcomes) {
  const { tree, unoptimizedTree, text, unoptimizedText } = outcomes;
  const groups = isRightlyRefused(outcomes)
    ? [
        { tree, unoptimizedTree },
        { text, unoptimizedText },
      ]
    : [outcomes];
  return groups.map((group) => disagreementOf(testCase, group, { bindings: true })).find(Boolean);
}

/** What must be equal between two outcomes. */
export function summaryOf({ xml, code, crash }, detail) {
  if (crash) return `crash ${crash}`;
  if (code) return `error ${code}`;
  try {
    return canonicalForm(xml, detail);
  } catch (error) {
    return `malformed ${xml}: ${error.message}`;
  }
}

/** A report for a person, or `undefined` if the outcomes agree. */
export function disagreementOf({ seed, query, xml }, outcomes, detail) {
  const summaries = Object.entries(outcomes).map(([path, outcome]) => [path, summaryOf(outcome, detail)]);
  const [[, first]] = summaries;
  if (!/^(crash|malformed) /.test(first) && summaries.every(([, summary]) => summary === first))
    return undefined;
  const lines = summaries.map(([path, summary]) => `${path}: ${outcomes[path].message ?? summary}`);
  return [`Seed ${seed}`, query, xml, ...lines].join('\n');
}
