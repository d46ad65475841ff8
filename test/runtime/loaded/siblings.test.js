import { expect } from 'chai';
import { loadXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';
import { randomOf } from '../../random.js';

const prolog = `declare variable $numbers as xs:integer* external;
  declare variable $picks := for $n in $numbers return /r/*[$n mod count(/r/*) + 1];
  declare variable $a := $picks[1]; declare variable $b := $picks[2]; declare variable $c := $picks[3];`;

const edits = [
  'insert node <n/> after $a, insert node <m><n/></m> before $b, delete node $c',
  'insert node $a as first into /r, delete node $a',
  'insert node $a into /r, delete node $a, insert node <n/> into $b',
  'if ($a is $b) then () else (replace node $a with $b, replace node $b with $a)',
  'replace node $a with <g>{ $a }</g>, insert node comment { "c" } after $b',
  'for $each in $picks | () return rename node $each as "q"',
];

describe('a loaded document with many siblings', () => {
  it('has the text and the places of a new one after edits far apart', async () => {
    const modules = await Promise.all(edits.map((edit) => loadQuery(prolog + edit)));
    const placesIn = (document) => document.getElementsByTagName('*').map((each) => document.locate(each));
    for (let seed = 1; seed <= 20; seed++) {
      const { pick, below, chance } = randomOf(seed);
      const line = () => `  ${pick(['<i/>', '<i><t>x</t></i>'])}${chance(0.2) ? ' <!-- c -->' : ''}\n`;
      let text = `<r>\n${Array.from({ length: pick([15, 60]) }, line).join('')}</r>`;
      const document = loadXml(text);
      for (let step = 1; step <= 12; step++) {
        const module = pick(modules);
        const variables = { numbers: [below(99), below(99), below(99)] };
        const options = { matchIndent: chance(0.5) };
        text = module.transform(text, variables, options);
        module.default(document, variables, options);
        expect(document.toString(), `seed ${seed}, step ${step}`).to.equal(text);
        expect(placesIn(document), `seed ${seed}, step ${step}`).to.eql(placesIn(loadXml(text)));
      }
    }
  });
});
