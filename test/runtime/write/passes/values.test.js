import { expect } from 'chai';
import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { commonRuns } from '../../../../runtime/write/passes/common-runs.ts';
import { loadQuery } from '../../../load-query.js';
import { itEdits } from './edits.js';

const replacing = (path, from, to) =>
  `for $n in ${path} return replace value of node $n with replace($n, "${from}", "${to}")`;
const entity = '<!DOCTYPE r [<!ENTITY e "Pond Ltd">]>';

describe('a new value', () => {
  // prettier-ignore
  itEdits({}, [
    ['keeps references between several changes', `${entity}<r>red &e; -> red&#160;&#x41; red</r>`,
      replacing('/r', 'red', 'blue'), `${entity}<r>blue &e; -> blue&#160;&#x41; blue</r>`],
    ['keeps an entity whose first letter is also that of new text', `${entity}<r>&e; is open.</r>`,
      'replace value of node /r with "Peter says " || /r || "!"', `${entity}<r>Peter says &e; is open.!</r>`],
    ['spells out an entity that it changes', `${entity}<r>a &e; b</r>`, replacing('/r', 'Ltd', 'Inc'),
      `${entity}<r>a Pond Inc b</r>`],
    ['drops an entity that was not read', '<!DOCTYPE r SYSTEM "r"><r>a&nbsp;b</r>',
      'replace value of node /r with "ab"', '<!DOCTYPE r SYSTEM "r"><r>ab</r>'],
    ['changes text and CDATA sections each in their own way', '<r>one &lt; <![CDATA[one < two]]> <![CDATA[&]]></r>',
      replacing('/r', 'one', '&amp;'), '<r>&amp; &lt; <![CDATA[& < two]]> <![CDATA[&]]></r>'],
    ['does not end a CDATA section by accident', '<r><![CDATA[aaa]]x>bbb]]></r>', replacing('/r', 'x', ''),
      '<r><![CDATA[aaa]]]]><![CDATA[>bbb]]></r>'],
    ['keeps the lines of an attribute', '<r d="M 1 2\r\n      L 1 4\r\n      z"/>', replacing('//@d', '1', '10'),
      '<r d="M 10 2\r\n      L 10 4\r\n      z"/>'],
    ['drops a line of an attribute with its indentation', '<r d="a\n   b"/>', 'replace value of node //@d with "a b"',
      '<r d="a b"/>'],
    ['reaches into new markup that cuts up a text', `${entity}<r>see &e; &gt; here</r>`,
      'replace node /r/text() with ("see ", <b>Pond Ltd</b>, " > here")', `${entity}<r>see <b>&e;</b> &gt; here</r>`],
    ['does not split a surrogate pair', '<r>&gt;\u{1F600}</r>', 'replace value of node /r with ">\u{1F601}"',
      '<r>&gt;\u{1F601}</r>'],
    ['is a CDATA section where a constructor has one', '<r/>', 'insert node <q>a<![CDATA[<]]>{1}<![CDATA[]]></q> into /r',
      '<r><q>a<![CDATA[<]]>1</q></r>'],
  ]);

  it('keeps the bytes of characters that it could not write', async () => {
    const { transform } = await loadQuery(replacing('/r', 'a', 'b'));
    const file = (letter) =>
      Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?><r>\x87\x40${letter}</r>`, 'latin1');
    expect(transform(file('a'))).to.deep.equal(file('b'));
  });

  it('reads back as it was given, whatever the old one was', async () => {
    const { transform } = await loadQuery(`declare variable $v external; declare variable $cut external;
      replace value of node /r/@a with $v, replace value of node /r/t with $v,
      replace node /r/u/text() with (substring($v, 1, $cut), <b>{substring($v, $cut + 1, 3)}</b>, substring($v, $cut + 4))`);
    const plain = ['abc', ' ', ']', '>', '\r', '\n', '\t', '\r\n', '\u{1F600}', '\u{1F601}', "'"];
    const references = ['&e;', '&amp;', '&#13;', '&#93;', '&gt;', '&quot;'];
    const sections = ['<![CDATA[]]]>', '<![CDATA[>a\r]]>', '<![CDATA[\nabc<]]]]>', '<![CDATA[]]>'];
    const joined = (parts, minLength) =>
      fc.array(fc.constantFrom(...parts), { minLength, maxLength: 14 }).map((each) => each.join(''));
    const edits = fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(4),
        joined([...plain, '<', '&', '"'], 0).map((each) => [...each].slice(0, 3)),
      ),
      { maxLength: 3 },
    );
    const property = fc.property(
      joined([...plain, ...references, ...sections], 1),
      edits,
      fc.nat(9),
      (old, changes, cut) => {
        const text = `x${old}`;
        const xml = `${entity}<r a="${text.replace(/<!\[CDATA\[|]]>|</g, '')}"><t>${text}</t><u>${text}</u></r>`;
        fc.pre(!text.replace(/<!\[CDATA\[[^]*?]]>/g, '.').includes(']]>'));
        const characters = [...parseXmlDocument(xml).documentElement.firstChild.textContent];
        for (const [at, count, added] of changes)
          characters.splice(at % (characters.length + 1), count, ...added);
        const v = characters.join('');
        const root = parseXmlDocument(transform(xml, { v, cut })).documentElement;
        expect([root.getAttribute('a'), root.firstChild.textContent, root.lastChild.textContent]).to.eql([
          v,
          v,
          v,
        ]);
      },
    );
    fc.assert(property, { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 500) });
  });
});

describe('the runs that two strings have in common', () => {
  const lines = Array.from({ length: 20_000 }, (_, line) => `line ${line} of red text`);
  const covered = (a, b) => [...commonRuns(a, b)].reduce((sum, [, , length]) => sum + length, 0);

  it('cover all but the changes, however many', () => {
    const text = lines.join('\n');
    expect(covered(text, text.replaceAll('red', 'pink'))).to.equal(text.length - 3 * lines.length);
  });

  it('go on after a long insertion', () => {
    const [head, tail] = [lines.slice(0, 5000).join('\n'), lines.slice(5000).join('\n')];
    expect(covered(`a${head}${tail}b`, `A${head}${'#'.repeat(100_000)}${tail}B`)).to.equal(
      head.length + tail.length,
    );
  });

  it('are none between long strings that share nothing', () => {
    expect(covered('ab'.repeat(500_000), 'cd'.repeat(500_000))).to.equal(0);
  });
});
