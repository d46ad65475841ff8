import { expect } from 'chai';
import { parseXml } from '../../runtime/index.ts';
import { casesOf } from '../differential/cases.js';
import { loadQuery } from '../load-query.js';
import { randomOf } from '../random.js';
import { mutated } from './mutate.js';

/** `MUTATION_FACTOR=100` makes for a long run. */
const factor = Number(process.env.MUTATION_FACTOR ?? 1);

const queries = [
  'for $e at $i in //* let $n := name($e) where $i > 1 group by $n order by $n descending return <g n="{$n}">{count($e)}</g>',
  'declare function local:f($n as xs:integer) as xs:integer { if ($n lt 2) then 1 else $n * local:f($n - 1) }; local:f(5)',
  'try { map { "a": [1, 2.5, 3e0] }?a?* ! (. idiv 2) } catch err:FOAR0001 { $err:code }',
  'typeswitch ((//node())[2]) case $t as text() return string($t) case element(a) | comment() return 1 default return ()',
  'for tumbling window $w in 1 to 9 start $s when $s mod 3 = 0 return ``[`{ sum($w) }`]`` => upper-case()',
  'fold-left((1, 2), "", function ($a, $b) { $a || format-number($b, "#0.0") }) castable as xs:date?',
  'copy $c := /* modify (delete nodes $c//a[@x], rename node $c as "s") return $c/(b | c)[last()]/ancestor::*',
  'some $a in //@* satisfies switch (string($a)) case "1" return true() default return $a/.. is /*',
  casesOf(1)[0].query,
];
const documents = Array.from({ length: 10 }, (_, seed) => casesOf(seed).map(({ xml }) => xml)).flat();
const schemas = [
  `<element name="r"><complexType><choice minOccurs="0" maxOccurs="9"><element name="a" type="token" nillable="true"/><any namespace="##other" processContents="lax"/></choice><attribute name="x" type="int" default="1"/></complexType><unique name="u"><selector xpath=".//a"/><field xpath="."/></unique></element>`,
  `<element name="r" type="t:e"/><complexType name="b" mixed="true"><group ref="t:g"/></complexType><group name="g"><sequence><element name="a" maxOccurs="unbounded"/></sequence></group><complexType name="e" mixed="true"><complexContent><extension base="t:b"><anyAttribute/></extension></complexContent></complexType>`,
  `<element name="r"><complexType><all><element name="a" type="t:l"/></all></complexType></element><simpleType name="l"><list itemType="t:u"/></simpleType><simpleType name="u"><union memberTypes="date t:s"/></simpleType><simpleType name="s"><restriction base="decimal"><pattern value="\\d+"/><maxInclusive value="5"/><totalDigits value="2"/></restriction></simpleType>`,
];
const patterns = [
  '^(a|b)+?\\1c{2,3}$',
  '[\\p{Lu}\\d-[A-F]]*\\P{IsGreek}',
  '(?:\\i\\c*)\\s[^\\^a-z]?',
  '(.)(\\.|\\w{1,})',
];
const jsonTexts = [
  '{"a": [1, -2.5e3, true, null], "b": {"c": "\\u00e9\\n\\uD83D\\uDE00"}}',
  '[[], {}, "", 0.1]',
];

/** Checks that each mutant gives a result or a coded error with a position, and that both happen. */
async function expectResultsOrErrors(samples, count, attempt) {
  const seen = new Set();
  for (let seed = 0; seed < count * factor; seed++) {
    const mutant = mutated(samples, randomOf(seed));
    try {
      await attempt(mutant, seed);
      seen.add('result');
    } catch (error) {
      const isClear = error.name === 'XQueryError' && error.code && error.line >= 1 && error.column >= 1;
      if (!isClear) expect.fail(`${JSON.stringify(mutant)} gave ${error.stack}`);
      seen.add('error');
    }
  }
  expect([...seen]).to.have.members(['result', 'error']);
}

describe('a mutated input gives a result or a coded error with a position', function () {
  this.timeout(60_000 * factor);

  for (const optimize of [true, false]) {
    it(`as a query, ${optimize ? 'with' : 'without'} the optimizer`, () =>
      expectResultsOrErrors(queries, 250, async (query) => {
        const module = await loadQuery(query, { optimize });
        try {
          module.default(parseXml(documents[0]), {}, { maxSteps: 10_000 });
        } catch (error) {
          // A budget or the stack runs out over the query as a whole.
          if (error.code !== 'XPDY0130') throw error;
        }
      }));
  }

  it('as a document for parseXml', () => expectResultsOrErrors(documents, 1000, (xml) => parseXml(xml)));

  it('as a document for transform', async () => {
    const { transform } = await loadQuery('for $e in /*/* return replace value of node $e with $e/(@*, .)');
    await expectResultsOrErrors(documents, 1000, (xml) => parseXml(transform(xml)));
  });

  it('as a schema', () =>
    expectResultsOrErrors(schemas, 150, async (body) => {
      const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">${body}</schema>`;
      const query =
        'import schema namespace t = "urn:t" at "t.xsd"; data((validate { <t:r><a>1</a></t:r> })/a)';
      (await loadQuery(query, { readFile: () => schema })).default();
    }));

  it('as a regular expression', async () => {
    const module = await loadQuery(`declare variable $pattern external; declare variable $flags external;
      matches("aab Ωx", $pattern, $flags), replace("abbcc", $pattern, "$1", $flags), analyze-string("a.b", $pattern, $flags)`);
    await expectResultsOrErrors(patterns, 1000, (pattern, seed) =>
      module.default(null, { pattern, flags: ['', 'i', 'x', 'sm'][seed % 4] }),
    );
  });

  it('as JSON', async () => {
    const module = await loadQuery(`declare variable $json external;
      serialize(parse-json($json), map { "method": "json" }), xml-to-json(json-to-xml($json, map { "escape": true() }))`);
    await expectResultsOrErrors(jsonTexts, 1000, (json) => module.default(null, { json }));
  });
});
