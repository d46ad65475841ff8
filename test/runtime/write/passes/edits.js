import { expect } from 'chai';
import { loadXml } from '../../../../runtime/index.ts';
import { loadQuery } from '../../../load-query.js';

/** Rebuilds a subtree, with `$cases` as the first cases of a typeswitch on `$n`. */
export const walk = (cases = '') => `
  declare function local:walk($n) {
    typeswitch ($n) ${cases}
      case element() return element { node-name($n) } { $n/@*, $n/node() ! local:walk(.) }
      default return $n
  };`;

/** One test for each `[behaviour, input, query, output]`, on text and on a loaded document. */
export function itEdits(options, cases) {
  for (const [behaviour, input, query, output] of cases) {
    it(behaviour, async () => {
      const { default: update, transform } = await loadQuery(query);
      expect(transform(input, {}, options)).to.equal(output);
      const document = loadXml(input);
      update(document, {}, options);
      expect(document.toString()).to.equal(output);
      document.undo();
      expect(document.toString()).to.equal(input);
    });
  }
}
