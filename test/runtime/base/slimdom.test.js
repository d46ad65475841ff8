import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { afterChildEdits, appendFresh, beforeChildEdit, isSlimdom } from '../../../runtime/base/slimdom.ts';

/** Every field that a node has, with other nodes by their position, so that a new field would show. */
function fieldsOf(parent) {
  const nodes = [parent, ...parent.childNodes];
  const plain = (value) =>
    Array.isArray(value) ? value.map(plain) : value?.nodeType ? nodes.indexOf(value) : value;
  const isData = ([, value]) =>
    typeof value !== 'object' || value === null || Array.isArray(value) || value.nodeType;
  return nodes.map((node) =>
    Object.entries(node)
      .filter(isData)
      .map(([name, value]) => [name, plain(value)]),
  );
}

describe('the ways round slimdom', () => {
  const document = parseXmlDocument('<r/>');

  it('are for the one version that the package depends on', () => {
    const { dependencies } = JSON.parse(
      readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'),
    );
    expect(dependencies.slimdom).to.match(/^\d+\.\d+\.\d+$/);
    expect(isSlimdom(document.documentElement)).to.equal(true);
  });

  it('append a fresh node exactly as appendChild does', () => {
    const filled = (append) => {
      const parent = document.createElement('p');
      for (const name of 'ab') {
        append(parent, document.createTextNode(name));
        append(parent, document.createElement(name));
      }
      append(parent, document.createComment('c'));
      return parent;
    };
    expect(fieldsOf(filled(appendFresh))).to.eql(
      fieldsOf(filled((parent, child) => parent.appendChild(child))),
    );
  });

  it('leave a wide parent exactly as the same edits alone do', () => {
    const edited = (before) => {
      const parent = parseXmlDocument(`<p>${'<a/>t'.repeat(200)}</p>`).documentElement;
      const { childNodes } = parent;
      let wasSetAside = false;
      for (const child of childNodes.slice(0, 100)) {
        before(parent);
        wasSetAside ||= parent.childNodes !== childNodes;
        parent.insertBefore(parent.ownerDocument.createComment(''), child);
        parent.removeChild(child);
      }
      afterChildEdits();
      return [wasSetAside, fieldsOf(parent)];
    };
    expect(edited(beforeChildEdit)).to.eql([true, edited(() => {})[1]]);
  });
});
