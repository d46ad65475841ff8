import { expect } from 'chai';
import { descendantsOf } from '../../../runtime/nodes/axes.ts';
import { loadXml, XQueryError } from '../../../runtime/index.ts';
import { attributesOf, stringValue } from '../../../runtime/xdm/accessors.ts';
import { randomDocument } from '../../differential/random-document.js';
import { randomUpdate } from '../../differential/random-update.js';
import { loadQuery } from '../../load-query.js';
import { randomOf } from '../../random.js';
import { modelOf } from '../source/trees.js';

const firstSeed = Number(process.env.FIRST_SEED ?? 1);
const seeds = Number(process.env.SERIES ?? 150);
const queryCount = Number(process.env.SERIES_QUERIES ?? 40);

/** What the random updates leave out: the document element, the prolog, and failures after other changes. */
const otherQueries = [
  'insert node <!--top--> as first into .',
  'delete nodes /(comment(), processing-instruction())',
  'for $c in /comment() return replace value of node $c with "changed"',
  'replace node /* with <r>{/*/node()}</r>',
  'rename node /* as QName(namespace-uri(/*), "root")',
  'for $e in //*[not(namespace-uri())][not(in-scope-prefixes(.) = "")][1] return rename node $e as QName("urn:p", "b")',
  'for $e in (//*)[position() > 1] return replace node $e with <w>{$e}</w>',
  'for $e in /*/*[1] return replace node $e with $e/node()',
  'for $e in /*/*[last()] return (delete node $e, insert node $e as first into /*)',
  'insert node <a x="2">&#10;<b x="1"/></a> into /*',
  'for $e in //*[following-sibling::comment()][1] return insert node <a x="3" y="4"><b/></a> after $e',
  'for $e in /*/*[1][*] return insert node <a>{$e/node()}</a> into /*/*[last()]',
  'for $e in //*[not(*)] return replace value of node $e with "<" || $e || "]]>"',
  'for $t in //text()[string-length() > 1] return replace node $t with (substring($t, 1, 1), <b>{substring($t, 2)}</b>)',
  `declare function local:walk($n) {
     if ($n instance of element()) then element { node-name($n) } { $n/@*, $n/node()[not(self::c)] ! local:walk(.) } else $n
   };
   for $e in /*/*[position() < 3] return replace node $e with <a>{ local:walk($e) }</a>`,
  'xqup:move-namespace(/*/*[1], "", "urn:p"), xqup:move-namespace(., "urn:p", "")',
  'xqup:declare-namespace(/*, "n", "urn:n"), insert node <n:a xmlns:n="urn:n"><![CDATA[<]]></n:a> into /*',
  'xqup:drop-unused-namespaces(.), delete node /*/*[1]',
  'xqup:replace-doctype(., if (xqup:doctype(.)) then () else "<!DOCTYPE " || name(/*) || ">")',
  `insert nodes parse-xml-fragment("<a  x='1' ></a>&#10;<b />") as first into /*`,
  'for $e in //*[following-sibling::comment()][1][../..] return replace node $e with ($e, <b/>)',
  'delete nodes //*:a, delete node /*',
  'delete nodes //text(), insert node <second/> after /*',
];

/** Documents with one element on a line, so that there is indentation to match. */
function indentedDocument({ below, chance, pick }) {
  const [lineEnd, unit] = [pick(['\n', '\r\n']), pick(['  ', '\t'])];
  const element = (name, depth) => {
    const tag = `${name}${chance(0.6) ? ` x=${pick(['"1"', "'2'"])}` : ''}`;
    const count = depth === 0 ? 3 + below(12) : depth > 2 ? 0 : below(4);
    if (count === 0) return pick([`<${tag}/>`, `<${tag} />`, `<${tag}>${pick(['1', '2', ''])}</${name}>`]);
    const line = (level) => (chance(0.1) ? lineEnd : '') + lineEnd + unit.repeat(level);
    const child = () =>
      line(depth + 1) + element(pick(['a', 'b', 'c']), depth + 1) + (chance(0.1) ? ' <!--c-->' : '');
    return `<${tag}>${Array.from({ length: count }, child).join('')}${line(depth)}</${name}>`;
  };
  return element('r', 0) + lineEnd;
}

function outcomeOf(task) {
  try {
    return { value: task() };
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return { code: error.code };
  }
}

const nodesOf = (document) => descendantsOf(document).flatMap((node) => [node, ...attributesOf(node)]);
const isSameList = (a, b) => a.length === b.length && a.every((node, index) => node === b[index]);

function withEdits(text, edits) {
  edits.forEach(({ start }, index) => expect(start).to.be.at.least(edits[index - 1]?.end ?? 0));
  return edits.reduceRight(
    (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
    text,
  );
}

function expectSameAsRead(document, text) {
  const fresh = loadXml(text);
  expect(modelOf(document)).to.deep.equal(modelOf(fresh));
  const places = (each) => nodesOf(each).map((node) => each.locate(node));
  expect(places(document)).to.deep.equal(places(fresh));
}

function expectRightIndexes(document) {
  const kind = document.treeKind;
  const elements = descendantsOf(document).filter((node) => node.nodeType === 1);
  expect(kind.countNamed(document, null, null)).to.equal(elements.length);
  for (const local of 'ab') {
    const named = elements.filter((node) => node.localName === local && node.namespaceURI === null);
    const found = [];
    for (let node = document; (node = kind.nextNamed(node, document, null, local));) found.push(node);
    expect(isSameList(found, named), `the elements named ${local}`).to.equal(true);
    for (const [key, has] of [
      [{ attribute: [null, 'x'] }, (node) => node.getAttribute('x') === '1'],
      [{}, (node) => stringValue(node) === '1'],
      [
        { path: [[null, 'b']], attribute: [null, 'x'] },
        (node) =>
          node
            .getElementsByTagNameNS(null, 'b')
            .some((b) => b.parentNode === node && b.getAttribute('x') === '1'),
      ],
    ]) {
      const keyed = kind.keyed(document, { namespace: null, local, ...key }, '1');
      if (keyed)
        expect(isSameList(keyed, named.filter(has)), `the key ${local} ${JSON.stringify(key)}`).to.equal(
          true,
        );
    }
  }
}

describe('a series of calls on a loaded document', () => {
  const modules = [];

  before(async () => {
    const random = randomOf(firstSeed);
    const sources = [...otherQueries];
    while (sources.length < otherQueries.length + queryCount) {
      const { query, inPlace } = randomUpdate(random);
      if (inPlace) sources.push(query);
    }
    for (const source of sources) modules.push({ source, ...(await loadQuery(source)) });
  });

  function runSeries(random, log) {
    const { below, chance, pick } = random;
    const original = chance(0.5) ? randomDocument(random) : indentedDocument(random);
    log.push(JSON.stringify(original));
    const document = loadXml(original);
    const past = [];
    let future = [];
    let text = original;
    // Looking at all nodes makes them, so some series must go without.
    const looksAt = pick([0, 0.3, 1]);
    const snapshot = () => ({ text, nodes: looksAt === 1 && nodesOf(document) });
    const travel = (from, to, way) => {
      log.push(way);
      const now = snapshot();
      expect(document[way]()).to.equal(from.length > 0);
      if (from.length === 0) return;
      const { text: earlier, nodes } = from.pop();
      to.push(now);
      text = earlier;
      if (nodes) expect(isSameList(nodesOf(document), nodes), 'the same nodes').to.equal(true);
    };

    for (let step = 4 + below(20); step > 0 && text.length < 20_000; step--) {
      if (chance(0.2)) travel(past, future, 'undo');
      else if (chance(0.1)) travel(future, past, 'redo');
      else {
        const module = pick(modules);
        const options = { matchIndent: chance(0.5) };
        const way = pick(['default', 'default', 'default', 'transform', 'prepare']);
        log.push(`${way} ${JSON.stringify(options)} ${module.source}`);
        const expected = outcomeOf(() => module.transform(text, {}, options));
        const before = snapshot();
        const prepared = outcomeOf(() => module.prepare(document, {}, options)).value;
        const actual = outcomeOf(() => {
          if (way === 'transform') return module.transform(document, {}, options);
          const applied =
            way === 'prepare' && prepared ? prepared.apply() : module.default(document, {}, options);
          const result = document.toString();
          if (way === 'prepare') applied.undo();
          return result;
        });
        expect(actual).to.deep.equal(expected);
        if (way === 'default' && !actual.code && prepared.updates.length > 0) {
          past.push(before);
          future = [];
          text = actual.value;
        } else if (before.nodes) {
          expect(isSameList(nodesOf(document), before.nodes), 'the same nodes').to.equal(true);
        }
      }
      expect(document.toString()).to.equal(text);
      expect(withEdits(original, document.edits())).to.equal(text);
      if (!chance(looksAt)) continue;
      expectRightIndexes(document);
      expectSameAsRead(document, text);
    }
    while (past.length > 0) travel(past, future, 'undo');
    expect([document.toString(), document.edits()]).to.deep.equal([original, []]);
    expectSameAsRead(document, original);
  }

  it('gives the text of the same series of transforms, with failures, undos and redos among them', () => {
    for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
      const log = [];
      try {
        runSeries(randomOf(seed), log);
      } catch (error) {
        error.message += `\nSeed ${seed}:\n${log.join('\n')}`;
        throw error;
      }
    }
  });
});
