// Measures a query's work without a clock: the moves between nodes, the rounds of its loops, and the items copied.
import { compileModule } from '../../compiler/pipeline.ts';
import { parseXml } from '../../runtime/index.ts';

// Not every generated function is given a context, through which it could be passed.
const meter = (globalThis[Symbol.for('work meter')] = { work: 0 });

/** A document that counts each move from a node to its child, sibling or parent. */
export function countingDocument(xml) {
  const document = parseXml(`<r>${xml}</r>`);
  const open = [document];
  for (const node of open) {
    open.push(...node.childNodes);
    for (const link of ['firstChild', 'lastChild', 'nextSibling', 'previousSibling', 'parentNode']) {
      const target = node[link];
      Object.defineProperty(node, link, { get: () => (meter.work++, target) });
    }
  }
  return document;
}

/** A module that counts each round of its loops. */
export function countingModule(query, optimize) {
  const linkage = { runtime: import.meta.resolve('xqup/internal') };
  const { code } = compileModule(query, { optimize, linkage });
  const counting = code.replace(/\b(for|while) \(.*\) \{$/gm, '$& meter.work++;');
  const source = `const meter = globalThis[Symbol.for('work meter')]; ${counting}`;
  return import(`data:text/javascript,${encodeURIComponent(source)}`);
}

/** `result` is `null` where the query failed. */
export function measureWork(module, document, options) {
  const { slice } = Array.prototype;
  Array.prototype.slice = function (...bounds) {
    const copy = slice.apply(this, bounds);
    meter.work += copy.length;
    return copy;
  };
  meter.work = 0;
  try {
    const result = module.default(document, {}, options);
    return { result, work: meter.work };
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    return { result: null, work: meter.work };
  } finally {
    Array.prototype.slice = slice;
  }
}
