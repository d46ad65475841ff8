import { readFileSync } from 'node:fs';
import { isSameXml } from '../canonical-xml.js';
import { abbreviate, describeError, hasCode } from '../outcome.js';

/**
 * Why a run does not meet an assertion, or `undefined` if it does. A run has the `value` (typed items) or the
 * `error` of the query, and the functions that need the engine: `holds`, `matches`, `serialize`, `serializeXml`.
 */
export async function faultOf(assertion, run) {
  const { isMet, found, culprit = assertion } = await judge(assertion, run);
  if (isMet) return undefined;
  return `expected ${abbreviate(describeAssertion(culprit))} but got ${found ?? describeItems(run.value)}`;
}

/** `isMet` is left out where there is no verdict, so that `not` cannot turn an error into a pass. */
async function judge(assertion, run) {
  const { kind, operands } = assertion;
  if (kind === 'any-of' || kind === 'all-of') {
    const verdicts = [];
    for (const operand of operands) {
      const verdict = await judge(operand, run);
      if (Boolean(verdict.isMet) === (kind === 'any-of')) return { culprit: operand, ...verdict };
      verdicts.push(verdict);
    }
    return { ...(verdicts.find(({ isMet }) => isMet === undefined) ?? verdicts[0]), culprit: assertion };
  }
  if (kind === 'not') {
    const { isMet, found } = await judge(operands[0], run);
    return { isMet: isMet === undefined ? undefined : !isMet, found };
  }
  if (kind === 'error' || kind === 'assert-serialization-error') return judgeError(assertion, run);
  if ('error' in run) return { found: describeError(run.error) };
  try {
    return await judgeValue(assertion, run);
  } catch (error) {
    return { found: `${describeItems(run.value)}, and checking that gave ${describeError(error)}` };
  }
}

async function judgeError({ kind, code }, run) {
  const isSerializing = !('error' in run) && (kind !== 'error' || code.startsWith('SE'));
  const outcome = isSerializing ? await run.serialize() : run;
  if (!('error' in outcome)) return { isMet: false };
  return { isMet: hasCode(outcome.error, code) || undefined, found: describeError(outcome.error) };
}

async function judgeValue(assertion, run) {
  const text = assertion.file ? readFileSync(new URL(assertion.file), 'utf8') : assertion.text;
  if (assertion.kind === 'assert-xml') {
    const xml = await run.serializeXml(run.value);
    return { isMet: isSameXml(xml, text, isTrue(assertion['ignore-prefixes'])), found: abbreviate(xml) };
  }
  if (assertion.kind === 'serialization-matches') {
    const output = await run.serialize();
    if ('error' in output) return { found: describeError(output.error) };
    return {
      isMet: await run.matches(output.value, text, assertion.flags ?? ''),
      found: abbreviate(output.value),
    };
  }
  const holds = (expression) => run.holds(expression, run.value);
  return { isMet: await isMetBy(run.value, assertion, holds) };
}

function isMetBy(items, assertion, holds) {
  const { kind, text } = assertion;
  const [only] = items.length === 1 ? items : [];
  const expected = `let $expected := (${text}\n) return`;
  switch (kind) {
    case 'assert-true':
    case 'assert-false':
      return only?.type === 'xs:boolean' && `assert-${only.lexical}` === kind;
    case 'assert-empty':
      return items.length === 0;
    case 'assert-count':
      return items.length === Number(text);
    case 'assert-string-value': {
      const normalize = isTrue(assertion['normalize-space']) ? normalizeSpace : (string) => string;
      return normalize(items.map(stringValue).join(' ')) === normalize(text);
    }
    case 'assert-eq':
      // `=` lets an untyped result equal a number, as the catalog's schema asks. deep-equal adds NaN.
      return (
        only !== undefined &&
        !Array.isArray(only) &&
        (equalsLiteral(only, text) ??
          holds(`${expected} $result = $expected or deep-equal($result, $expected)`))
      );
    case 'assert-deep-eq':
      return equalsLiteral(only, text) ?? holds(`${expected} deep-equal($result, $expected)`);
    case 'assert-permutation':
      return holds(`${expected} count($result) eq count($expected) and (every $item in $expected satisfies
        count($result[deep-equal(., $item)]) eq count($expected[deep-equal(., $item)]))`);
    case 'assert-type':
      return only?.type === text.trim() || holds(`$result instance of ${text}`);
    case 'assert':
      return holds(text);
    default:
      throw new Error(`${kind} is not a known assertion`);
  }
}

/** Compares with a plain literal of the item's own type, without the engine. Gives `undefined` otherwise. */
function equalsLiteral(item, expression) {
  const literal = expression.trim();
  if (item?.type === 'xs:integer' && /^-?\d+$/.test(literal)) return item.lexical === String(BigInt(literal));
  if (item?.type === 'xs:string' && /^("[^"]*"|'[^']*')$/.test(literal))
    return item.lexical === literal.slice(1, -1);
  return undefined;
}

const isTrue = (attribute) => attribute === 'true' || attribute === '1';
const normalizeSpace = (text) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');

function stringValue(item) {
  if (item.lexical !== undefined) return item.lexical;
  if (item.nodeType === undefined) throw new Error('a map, array or function has no string value');
  if (isText(item)) return textRun(item);
  return isParent(item) ? descendantText(item) : (item.data ?? item.value);
}

const isParent = (node) => [1, 9, 11].includes(node.nodeType);
const isText = (node) => node.nodeType === 3 || node.nodeType === 4;

/** Adjacent text and CDATA nodes of a DOM are one text node of the data model. */
function textRun(first) {
  let text = '';
  for (let node = first; node && isText(node); node = node.nextSibling) text += node.data;
  return text;
}

function descendantText(parent) {
  let text = '';
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    text += isText(node) ? node.data : descendantText(node);
  }
  return text;
}

function describeAssertion({ kind, operands, code, text, file }) {
  if (operands.length > 0) return `${kind}(${operands.map(describeAssertion).join(', ')})`;
  return `${kind} ${code ?? file ?? text}`.trim();
}

function describeItems(items) {
  return abbreviate(`(${items.slice(0, 30).map(describeItem).join(', ')})`);
}

function describeItem(item) {
  if (item === null) return '()';
  if (item.lexical !== undefined) return `${item.type}("${item.lexical}")`;
  if (Array.isArray(item)) return `[${item.slice(0, 30).map(describeItem).join(', ')}]`;
  if (item instanceof Map) return `a map of ${item.size} entries`;
  return typeof item === 'function' ? 'a function' : `node ${item.nodeName} "${stringValue(item)}"`;
}
