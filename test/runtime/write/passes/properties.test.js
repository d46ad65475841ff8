import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { loadXml, parseXml, XQueryError } from '../../../../runtime/index.ts';
import { randomDocument } from '../../../differential/random-document.js';
import { randomUpdate } from '../../../differential/random-update.js';
import { loadQuery } from '../../../load-query.js';
import { randomOf } from '../../../random.js';
import { modelOf } from '../../source/trees.js';
import { walk } from './edits.js';

const firstSeed = Number(process.env.FIRST_SEED ?? 1);
const seeds = Number(process.env.SEEDS ?? 30);

const restructurings = [
  `${walk()} replace node /* with local:walk(/*)`,
  `${walk('case element(a) return <w>{$n/node() ! local:walk(.)}</w> case element(b) return $n/node() ! local:walk(.)')}
   replace node /* with <r>{/*/node() ! local:walk(.)}</r>`,
  `${walk('case element(c) return () case text() return text {translate($n, "1>", "]x")}')} for $e in /*/* return replace node $e with local:walk($e)`,
  'for $e in /*/* return replace node $e with <w>{$e}</w>',
  'for $e in /*/* return replace node $e with $e/node()',
  'for $e in /*/*/* return (delete node $e, insert node $e after $e/..)',
  'for $e in /*/* return replace node $e with element {node-name($e)} {$e/@*, reverse($e/*)}',
  'for $e in //*[not(node())] return insert nodes (<n x="1" y="2"><o/></n>, /*/*[1]) into $e',
  'for $e in /*//* return insert node <a x="1">t</a> before $e',
  `${walk('case element(a) return <w>{$n}</w> case element(b) return ($n, <n/>)')} replace node /* with local:walk(/*)`,
  'delete nodes /*//(a, comment())',
];

/** Lines of elements, with blank lines, comments, mixed content, preserved white space and several spellings. */
function handWritten({ below, chance, pick }) {
  const [lineEnd, unit] = [pick(['\n', '\r\n']), pick(['  ', '\t'])];
  const line = (level) => (chance(0.15) ? lineEnd : '') + lineEnd + unit.repeat(level);
  const element = (name, depth) => {
    const attribute = (text) => (chance(0.5) ? pick([' ', line(depth + 2)]) + text : '');
    const tag = name + attribute(pick(['x="1"', "x = '&#49;'"])) + attribute(`y="a${line(depth)}b"`);
    const count = depth === 0 ? 2 + below(4) : depth > 2 ? 0 : below(4);
    const text = pick(['', '1 > 0', '<![CDATA[1]]>&amp;', `a${line(depth)}b`, line(depth)]);
    if (count === 0) return pick([`<${tag}/>`, `<${tag} />`, `<${tag}>${text}</${name}>`]);
    const child = () =>
      pick([
        line(depth + 1),
        line(depth + 1),
        line(depth + 1),
        line(depth + 1),
        '',
        ' ',
        `${line(depth + 1)}<!--a${line(depth)}b-->`,
      ]) +
      element(pick(['a', 'b', 'c']), depth + 1) +
      (chance(0.05) ? ' words' : chance(0.3) ? pick(['  ', ' <!--end-->']) : '');
    const space = chance(0.05) ? ' xml:space="preserve"' : '';
    return `<${tag}${space}>${Array.from({ length: count }, child).join('')}${line(depth)}</${name}>`;
  };
  return element('r', 0) + lineEnd;
}

/**
 * The model without the white space between elements, and the comments that end lines. That of mixed content stays, but for the levels into which a
 * query may have put text.
 */
function withoutLayout(model, openLevels, isPreserved = false) {
  if (Array.isArray(model)) return model.map((each) => withoutLayout(each, openLevels));
  if (!model.children) return model;
  const isSpace = ({ type, value }) => type === 'text' && value.trim() === '';
  const isMixed = openLevels <= 0 && model.children.some((child) => child.type === 'text' && !isSpace(child));
  isPreserved ||= model.attributes.some((each) => each.endsWith('xml:space=preserve'));
  const isLayout = (child) => isSpace(child) || (child.type === 'comment' && child.value === 'end');
  const children = model.children.filter((child) => isPreserved || isMixed || !isLayout(child));
  return {
    ...model,
    value: undefined,
    children: children.map((child) => withoutLayout(child, openLevels - 1, isPreserved)),
  };
}

describe('the text of an update', () => {
  const cases = [];

  before(async () => {
    const modules = await Promise.all(
      restructurings.map(async (query) => ({ query, ...(await loadQuery(query)) })),
    );
    for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
      const random = randomOf(seed);
      const { query, inPlace } = randomUpdate(random);
      const own = inPlace ? [{ query, isRandom: true, ...(await loadQuery(query)) }] : [];
      for (const xml of [handWritten(random), randomDocument(random)]) {
        for (const module of [...modules, ...own]) {
          try {
            const dom = parseXml(xml);
            module.default(dom);
            cases.push({ module, xml, expected: modelOf(dom), exact: module.transform(xml), seed });
          } catch (error) {
            if (!(error instanceof XQueryError)) throw error;
          }
        }
      }
    }
    expect(cases.length).to.be.above(15 * seeds);
  });

  const labelOf = ({ module, xml, seed }, output) => `Seed ${seed}\n${module.query}\n${xml}\n${output}\n`;

  it('parses to exactly what the update gives on a DOM', () => {
    for (const each of cases)
      expect(modelOf(parseXmlDocument(each.exact)), labelOf(each, each.exact)).to.deep.equal(each.expected);
  });

  it('differs from that only in white space between elements under matchIndent', () => {
    for (const each of cases) {
      const output = each.module.transform(each.xml, {}, { matchIndent: true });
      const view = (model) => withoutLayout(model, each.module.isRandom ? Infinity : 1);
      expect(view(modelOf(parseXmlDocument(output))), labelOf(each, output)).to.deep.equal(
        view(each.expected),
      );
      expect(output.split('<!--end-->'), labelOf(each, output)).to.have.length(
        each.exact.split('<!--end-->').length,
      );
      const loaded = loadXml(each.xml);
      each.module.default(loaded, {}, { matchIndent: true });
      expect(loaded.toString(), labelOf(each, output)).to.equal(output);
    }
  });
});
