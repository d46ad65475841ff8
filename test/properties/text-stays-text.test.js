import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import ts from 'typescript';
import { compile } from '../../compiler/index.ts';
import { parseXml, serialize } from '../../runtime/index.ts';
import { loadQuery } from '../load-query.js';
import { run } from '../query.js';

const codeLike = [
  '*/ escaped(); /*',
  '"; escaped(); "',
  "'; escaped(); '",
  '`${escaped()}`',
  '\\',
  '\nescaped()',
  '\u2028escaped()',
  '</script><!--',
  '/; escaped(); /',
];
const literal = (text) => `"${text.replaceAll('"', '""')}"`;

function expectOnlyText(code, filename) {
  const file = ts.createSourceFile(filename, code, ts.ScriptTarget.Latest);
  expect(
    file.parseDiagnostics.map(({ messageText }) => messageText),
    code,
  ).to.deep.equal([]);
  const isEscaped = (node) =>
    ts.isIdentifier(node) ? node.text === 'escaped' : ts.forEachChild(node, isEscaped);
  expect(isEscaped(file), code).not.to.equal(true);
}

describe('text in a query', () => {
  for (const text of codeLike) {
    it(`stays text, such as ${JSON.stringify(text)}`, async () => {
      const prolog = `declare namespace n = ${literal(`urn:${text}`)};
        (:~ ${text} :) declare variable $n:v external := 1;
        (:~ ${text}\n@param $a ${text} :) declare function n:f($a as element(n:e)) external;`;
      const main = `(:~ ${text} :) ${prolog} ${literal(text)}, matches(${literal(text)}, ${literal(text)}, "q")`;
      const library = `(:~ ${text} :) module namespace m = ${literal(`urn:m${text}`)};
        (:~ ${text} :) declare function m:f($a as element(m:e)) { ${literal(text)} };`;
      const filename = `${text}.xq`;
      for (const source of [main, library]) {
        const { code, declarations, map } = compile(source, { filename });
        expectOnlyText(code, 'query.js');
        expectOnlyText(declarations, 'query.d.ts');
        expect(code).not.to.match(/<\/script|<!--|\u2028/i);
        expect(map.sourcesContent).to.deep.equal([source]);
      }
      expect(await run(main, { filename })).to.deep.equal([text, true]);
    });
  }
});

describe('a name that means something to JavaScript or to generated code', () => {
  const names =
    `__proto__ constructor prototype toString valueOf hasOwnProperty length then class await yield eval arguments
    undefined NaN Math Object Array Map Symbol BigInt globalThis default context output updates query transform prepare fail`.split(
      /\s+/,
    );

  for (const name of names) {
    it(`is an ordinary name, such as ${name}`, async () => {
      const query = `declare namespace ${name} = "${name}";
        declare decimal-format ${name} minus-sign = "~";
        declare variable $${name} external := "unset";
        declare function ${name}:${name}($${name}) { if ($${name} > 0) then ${name}:${name}($${name} - 1) + 1 else 0 };
        string-join((
          $${name}, ${name}:${name}(2), format-number(-1, "0", "${name}"),
          for $${name} in (1.5e0, 2) group by $${name} return floor($${name}),
          map { "${name}": 3 }?${name}, map:size(parse-json('{"${name}": 1}')), count(map {}?${name}),
          doc-available("${name}"), unparsed-text-available("${name}"), count(environment-variable("${name}")),
          //${name}:${name}/@${name}, name(element ${name}:${name} {}), /*/text()
        ), " ")`;
      const xml = `<!DOCTYPE r [<!ENTITY ${name} "e">]><r xmlns:${name}="${name}">&${name};<${name}:${name} ${name}="a"/></r>`;
      const rest = `2 ~1 1 2 3 1 0 false false 0 a ${name}:${name} e`;
      const options = { documents: {}, texts: {}, environment: {}, entities: {} };
      for (const optimize of [true, false]) {
        const module = await loadQuery(query, { optimize });
        expect(module.transform(xml, {}, options)).to.equal(`unset ${rest}`);
        expect(module.default(parseXml(xml), { [name]: 'set' }, options)).to.deep.equal([`set ${rest}`]);
        expect(() => module.transform(`<r>&${name};</r>`, {}, options)).to.throw(`&${name};`);
      }
    });
  }

  it('can be that of a function or a parameter in a library', () => {
    const functions = names.map((name) => `declare function m:${name}($${name}) { $${name} };`);
    const { code, declarations } = compile(`module namespace m = "urn:m"; ${functions.join('\n')}`);
    expectOnlyText(code, 'library.js');
    expectOnlyText(declarations, 'library.d.ts');
  });
});

describe('text in a variable', () => {
  const xml = '<r a="" b=\'\'><t>x</t><c><![CDATA[x]]></c><!--x--><?p x?></r>';
  const markupLike = [
    '<e/>',
    '&amp;',
    ']]>',
    ']]><e/>',
    '--',
    'x-',
    '--><e/>',
    '?><e/>',
    '" e="',
    "' e='",
    '.\n\t.',
  ];
  const forbidden = ['\0', '\u0001', '\uFFFE', '\uD800'];
  /** An update, and where its text is afterwards. */
  const places = [
    ['replace value of node /r/@a with $v', (root) => root.getAttribute('a')],
    ['replace value of node /r/@b with $v', (root) => root.getAttribute('b')],
    ['replace value of node /r/t with $v', (root) => root.firstChild.textContent],
    ['replace value of node /r/c/text() with $v', (root) => root.childNodes[1].textContent],
    ['replace value of node /r/comment() with $v', (root) => root.childNodes[2].data],
    [
      'replace value of node /r/processing-instruction() with "." || $v',
      (root) => root.lastChild.data.slice(1),
    ],
    ['insert node <n a="{ $v }"/> into /r', (root) => root.lastChild.getAttribute('a')],
    ['insert node comment { $v } into /r', (root) => root.lastChild.data],
    ['insert node processing-instruction p { "." || $v } into /r', (root) => root.lastChild.data.slice(1)],
  ];

  for (const [update, textOf] of places) {
    it(`comes back as it is or is refused, after ${update}`, async () => {
      const module = await loadQuery(`declare variable $v external; ${update}`);
      const onTree = (source, variables) => {
        const document = parseXml(source);
        module.default(document, variables);
        return serialize(document);
      };
      const isUnescapable = /comment|instruction/.test(update);
      for (const write of [module.transform, onTree]) {
        for (const v of forbidden)
          expect(() => write(xml, { v }))
            .to.throw()
            .with.property('code');
        for (const v of markupLike) {
          if (isUnescapable && (update.includes('comment') ? /--|-$/ : /\?>/).test(v)) {
            expect(() => write(xml, { v })).to.throw(/XQDY0072|XQDY0026/);
            continue;
          }
          const root = parseXmlDocument(write(xml, { v })).documentElement;
          expect(textOf(root)).to.equal(v);
        }
      }
    });
  }
});

describe('a file that the caller did not pass', () => {
  const file = new URL('../../package.json', import.meta.url).href;

  it('is out of reach of a query', async () => {
    expect(await run(`unparsed-text-available("${file}"), doc-available("${file}")`)).to.deep.equal([
      false,
      false,
    ]);
    for (const name of ['doc', 'json-doc', 'unparsed-text', 'collection']) {
      expect((await loadQuery(`${name}("${file}")`)).default).to.throw(/FODC0002|FOUT1170/);
    }
  });

  it('is out of reach of an entity', async () => {
    const xml = `<!DOCTYPE r [<!ENTITY e SYSTEM "${file}">]><r>&e;</r>`;
    const { transform } = await loadQuery('string(/r)');
    expect(() => transform(xml)).to.throw('&e;');
    expect(() => parseXml(xml)).to.throw('&e;');
    expect((await loadQuery(`string(parse-xml('${xml.replace('&', '&amp;')}'))`)).default).to.throw('&e;');
  });
});
