import { expect } from 'chai';
import fc from 'fast-check';
import { callContext } from '../../../runtime/entry/call.ts';
import { parseXml, XQueryError } from '../../../runtime/index.ts';
import { TreeBuilder } from '../../../runtime/nodes/builder.ts';
import { MarkupWriter } from '../../../runtime/serialize/markup-writer.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { XdmArray } from '../../../runtime/xdm/array.ts';
import { mapOf } from '../../../runtime/xdm/map.ts';

const source = parseXml(
  '<r xmlns:p="urn:a" xmlns:u="urn:u" p:x="1" y="2">t<p:e><f/></p:e><g xmlns="urn:b"/><!--c--></r>',
);
const root = source.documentElement;
const items = [
  '',
  'a<',
  1,
  new XdmArray([[1, 2]]),
  source,
  root,
  ...root.childNodes,
  root.attributes[2],
  root.attributes[3],
];
const names = [
  [null, 'a'],
  ['urn:a', 'p:b'],
  ['urn:b', 'p:c'],
];

const call = (method, ...args) =>
  fc.tuple(...args).map((values) => (output, mode) => output[method](...values.flat(), mode));
const { content } = fc.letrec((tie) => ({
  content: fc
    .array(tie('step'), { maxLength: 3 })
    .map((steps) => (output, mode) => steps.forEach((step) => step(output, mode))),
  step: fc.oneof(
    { maxDepth: 3 },
    call('item', fc.constantFrom(...items)),
    call('text', fc.constantFrom('', '&')),
    call('boundary'),
    call('comment', fc.constant('c')),
    call('processingInstruction', fc.constant(['p', 'd'])),
    call('attribute', fc.constantFrom(...names), fc.constant('"')),
    call('namespace', fc.constantFrom(['p', 'urn:a'], ['p', 'urn:c'], ['', 'urn:b'])),
    tie('content').map((inner) => (output, mode) => {
      output.startDocument(mode);
      inner(output, mode);
      output.endDocument();
    }),
    {
      weight: 5,
      arbitrary: fc
        .tuple(fc.constantFrom(...names, ['urn:b', 'd']), tie('content'))
        .map(([name, inner]) => (output, mode) => {
          output.startElement(...name, mode);
          inner(output, mode);
          output.endElement();
        }),
    },
  ),
}));

function streamed(push, mode) {
  const writer = new MarkupWriter(callContext(null));
  push(writer, mode);
  return writer.finish();
}

function built(push, mode) {
  const builder = new TreeBuilder(callContext(null));
  push(builder, mode);
  return serializeSequence(builder.items);
}

/** The markup with the attributes of each tag in order, or the code of the error. */
function outcome(write, push, mode) {
  try {
    return write(push, mode).replace(/( [\w:]+="[^"]*")+/g, (attributes) =>
      attributes.split(' ').sort().join(' '),
    );
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return error.code;
  }
}

describe('MarkupWriter', () => {
  for (const mode of [undefined, { noPreserve: true }, { noInherit: true }]) {
    it(`agrees with building a tree and serializing it, in the mode ${JSON.stringify(mode)}`, () => {
      const agree = (push) => {
        const actual = outcome(streamed, push, mode);
        const expected = outcome(built, push, mode);
        // Without a tree, an item that cannot be written is met before any later error.
        if (actual === 'SENR0001') expect(expected).to.match(/^(SENR|X)[A-Z]*\d{4}$/);
        else expect(actual).to.equal(expected);
      };
      fc.assert(fc.property(content, agree), { seed: 1, numRuns: 1000 });
    });
  }

  it('refuses a map, as content and as a result', () => {
    const inside = (output) => {
      output.startElement(null, 'a');
      output.item(mapOf([]));
    };
    expect(outcome(streamed, inside)).to.equal('XQTY0105');
    expect(outcome(streamed, (output) => output.item(mapOf([])))).to.equal('SENR0001');
  });

  it('spells source elements as their source does', () => {
    const document = readSource(`<r xmlns:p="urn:a"><p:e a='1'><![CDATA[<]]><f /></p:e></r>`);
    const push = (output) => {
      output.startElement('urn:a', 'p:out');
      output.item(document.firstChild.firstChild);
      output.endElement();
    };
    expect(streamed(push)).to.equal(`<p:out xmlns:p="urn:a"><p:e a='1'><![CDATA[<]]><f /></p:e></p:out>`);
  });
});
