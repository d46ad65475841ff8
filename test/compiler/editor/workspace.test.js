import { expect } from 'chai';
import { hoverAt, signatureHelpAt } from '../../../compiler/editor/hover.ts';
import { Refusal } from '../../../compiler/editor/workspace.ts';
import { editing, files, library, schema } from './workspace.js';

const placeOf = ({ source, span }) =>
  `${source.name}:${Object.values(source.position(span.start)).join(':')}`;

const applied = (text, edits) =>
  edits.reduceRight(
    (whole, { start, end, text: part }) => whole.slice(0, start) + part + whole.slice(end),
    text,
  );

function renamed(marked, name) {
  const { workspace, offset } = editing(marked);
  const edits = workspace.rename('main.xq', offset, name);
  return Object.fromEntries(Array.from(edits, ([source, list]) => [source.name, applied(source.text, list)]));
}

describe('a workspace', () => {
  it('finds the binding that a name refers to', () => {
    const { workspace, offset } = editing('let $a := 1\nlet $a := $a\norder by 1 return $¦a');
    expect(workspace.definitions('main.xq', offset).map(placeOf)).to.eql(['main.xq:2:6']);
  });

  it('finds a function of the right arity, and the module of an import', () => {
    const { workspace, offset } = editing(`${library}l:¦gross(1, 2)`);
    expect(workspace.definitions('main.xq', offset).map(placeOf)).to.eql(['lib.xq:9:18']);
    expect(workspace.definitions('main.xq', 3).map(placeOf)).to.eql(['lib.xq:1:18']);
  });

  it('finds references in modules that are not open, under any prefix', () => {
    const { workspace, offset } = editing(`${library}l:¦gross(1)`);
    const places = workspace.references('main.xq', offset).map(placeOf);
    expect(places).to.eql(['main.xq:2:3', 'lib.xq:8:20', 'lib.xq:10:42', 'other.xq:1:56', 'other.xq:1:74']);
  });

  it('renames across modules', () => {
    expect(renamed(`${library}1 => l:¦gross()`, 'l:total')).to.eql({
      'main.xq': `${library}1 => l:total()`,
      'lib.xq': files['lib.xq'].replace('gross($net as', 'total($net as').replace('gross(1)', 'total(1)'),
      'other.xq': files['other.xq'].replace('gross(2)', 'total(2)').replace('gross#', 'total#'),
    });
  });

  it('renames a variable through copies and groups, and no other of its name', () => {
    expect(
      renamed('copy $¦a := <a/> modify delete node $a/b return ($a, let $a := 1 return $a)', '$c'),
    ).to.eql({
      'main.xq': 'copy $c := <a/> modify delete node $c/b return ($c, let $a := 1 return $a)',
    });
    expect(renamed('for $¦a in 1 group by $a return $a', 'c')).to.eql({
      'main.xq': 'for $c in 1 group by $c return $c',
    });
  });

  it('renames within an element that is not closed', () => {
    expect(renamed('let $a := 1 return <a>{ $a }<b>{$¦a}</a>', 'c')).to.eql({
      'main.xq': 'let $c := 1 return <a>{ $c }<b>{$c}</a>',
    });
  });

  const refusals = [
    ['let $¦a := 1 return (<b>, $a)', 'b', 'hides a use'],
    ['let $¦a := 1 let $b := 2 return $a + $b', 'b', 'is taken'],
    ['declare function local:¦f() { 1 }; declare function local:g() { 2 }; 1', 'g', 'is taken'],
    ['let $¦a := 1 return $a', '1 x', 'not a name'],
    ['¦count(1)', 'size', 'that a query declares'],
    ['let $¦a := 1 return count(1 $a)', 'b', 'hides a use'],
  ];
  for (const [marked, name, reason] of refusals) {
    it(`refuses the name ${name} in ${marked}`, () =>
      expect(() => renamed(marked, name)).to.throw(Refusal, reason));
  }

  it('sees an unsaved library, and shows its errors at the import', () => {
    const { workspace } = editing(`${library}l:new()`);
    const problems = () =>
      workspace.problems('main.xq').map(({ diagnostic, span }) => `${diagnostic.code} ${span.start}`);
    expect(problems()).to.eql([`XPST0017 ${library.length}`]);
    const concerned = workspace.setText(
      'lib.xq',
      'module namespace l = "urn:l"; declare function l:new() { 1 +, 2 * };',
    );
    expect(concerned).to.have.members(['main.xq', 'lib.xq']);
    expect(problems()).to.eql(['XPST0003 0']);
    workspace.setText('lib.xq', undefined);
    expect(problems()).to.eql([`XPST0017 ${library.length}`]);
  });

  // prettier-ignore
  const fixable = [
    'let $count := 1 return $cuont', 'cuont(1)', '$given', 'declare namespace p = "u"; declare variable $a := 1; $a + $given',
    '1 cast as integer', 'mpa:size(map {})', 'declare function local:f($a) { delete node $a }; local:f(.)',
    'module namespace m = "m"; declare function f() { 1 };', 'xquery version "4.0"; 1', 'let $a := 1 return 2',
    `${library}1`, `${schema}/s:order/s:itme`, 'insert <a/> into /b', 'replace value of /a with 1', 'replace /a with <b/>',
  ];
  for (const query of fixable) {
    it(`has a fix that leaves nothing to say about ${JSON.stringify(query)}`, () => {
      const { workspace } = editing(query);
      const [{ diagnostic }] = workspace.problems('main.xq');
      workspace.setText('main.xq', applied(query, [diagnostic.fix]));
      expect(workspace.problems('main.xq')).to.eql([]);
    });
  }

  it('answers at every stage of typing a query, and has errors for all but whole ones', () => {
    const query = `${library}declare function local:f($o as element()) { for $i in $o/a[@b = 'c'] return <d e="{ l:gross($i) }"/> };
copy $c := . modify if (\`{1}\`) { rename node $c as "x" } return local:f($c) (: f :)`;
    const whole = [];
    for (let offset = library.length; offset <= query.length; offset++) {
      const { workspace, examination } = editing(query.slice(0, offset));
      workspace.completions('main.xq', offset);
      workspace.references('main.xq', offset);
      hoverAt(examination, offset - 1);
      signatureHelpAt(examination, offset);
      if (examination.errors.length === 0) whole.push(query.slice(0, offset).trim());
      expect(examination.errors.length, query.slice(0, offset)).to.be.below(3);
    }
    expect(whole)
      .to.include(query)
      .and.not.to.include(query.slice(0, query.indexOf('modify')).trim());
  });
});
