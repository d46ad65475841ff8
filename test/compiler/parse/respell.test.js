import { expect } from 'chai';
import { errorOf, parse } from './outline.js';

describe('a slip in a keyword', () => {
  // Each query has its slip, and the word that was meant, between brackets.
  // prettier-ignore
  const slips = [
    'delete [nod|node] /a', '[delet|delete] node /a', 'insert [nod|node] <a/> into /b', 'insert node <a/> [to|into] /b',
    'insert node <a/> [in|into] /b', 'insert node <a/> as [frist|first] into /b', 'insert node <a/> [befor|before] /b',
    'rename node /a [to|as] "x"', 'rename [nodes|node] /a as "x"', 'replace [valu|value] of node /a with 1',
    'replace value of node /a [=|with] "x"', 'replace value of node /a [to|with] "x"', 'replace node /a [by|with] <b/>',
    'copy $a := <a/> [modifiy|modify] () return $a', '<a/> [transfrom|transform] with { () }',
    '[iff|if] (1 = 2 or /a/b) then 1 else 2', 'if (1) [than|then] 1 else 2', 'if (1) then 1 [els|else] 2',
    '[FOR|for] $a in 1 return $a', 'for $a [of|in] 1 return $a', 'for $a in 1 [wehre|where] $a return $a',
    'for $a in 1 order [bye|by] $a return $a', 'for $a in 1 order by $a [decending|descending] return $a',
    'for [tumbing|tumbling] window $w in 1 start when 1 return $w', 'some $a in 1 [satisfy|satisfies] $a',
    '[typswitch|typeswitch] (1) case xs:string return 1 default return 2', 'switch (1) [cas|case] 1 return 1 default return 2',
    '[tyr|try] { 1 } catch * { 2 }', 'try { 1 } [cath|catch] * { 2 }', '[elemnt|element] a {}', '[fucntion|function]($a) { $a }',
    '1 [instanse|instance] of xs:string', '1 instance of [elemnt|element]()', '1 [adn|and] 2', '() [otherwize|otherwise] 2',
    'xquery [verison|version] "3.1"; 1', '[modul|module] namespace a = "b";', 'import [shema|schema] "a"; 1',
    '[declar|declare] function local:f() { 1 }; 1', 'declare [varaible|variable] $a := 1; $a',
    'module namespace a = "b"; [decalre|declare] variable $a:c := 1;', 'declare variable $a [extrnal|external]; $a',
    'declare function local:f() { 1 };\ndeclare updating function local:g() { rename node /a [to|as] "x" };\n1',
  ];
  for (const marked of slips) {
    const { 0: mark, 1: slip, 2: meant, index } = /\[([^|]+)\|(\w+)\]/.exec(marked);
    const query = marked.replace(mark, () => slip);
    it(`is pointed at and mended in ${JSON.stringify(query)}`, () => {
      const { description, hint, span, fix } = errorOf(query);
      expect(description).to.equal(`expected \`${meant}\` but found \`${slip}\``);
      expect(hint).to.equal(`did you mean \`${meant}\`?`);
      expect(span).to.eql({ start: index, end: index + slip.length });
      expect(() => parse(query.slice(0, fix.start) + fix.text + query.slice(fix.end))).not.to.throw();
    });
  }

  for (const query of [
    'for $i in 1 to 10',
    'for $a in 1 string($a)',
    'if (1) b else c',
    'some $a in b or c',
  ]) {
    it(`is not made up for ${query}, where a keyword is missing`, () => {
      expect(errorOf(query).hint ?? '').not.to.contain('did you mean');
    });
  }
});
