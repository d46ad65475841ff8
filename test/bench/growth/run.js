import { load as loadQuery } from 'xqup';
import * as runtime from 'xqup/runtime';

/** Few enough records for the quadratic way. */
const checkedSize = 200;

const readers = {
  text: (xml) => xml,
  tree: (xml) => runtime.parseXml(xml),
  loaded: (xml) => runtime.loadXml(xml),
};

/** Times one query on a list of records. Its output is its result on a short list, with and without the optimizer. */
export async function load({ query, mode, size, generator, optimize }) {
  const { records } = await import(generator);
  const runOf = (module) => (mode === 'text' ? module.transform : module.default);
  const run = runOf(await loadQuery(query, { optimize }));
  const resultOf = (each) => String(each(readers[mode](records(checkedSize))));
  return {
    input: () => readers[mode](records(size)),
    run: (input) => run(input),
    write: async () => ({
      optimized: resultOf(run),
      plain: resultOf(runOf(await loadQuery(query, { optimize: false }))),
    }),
  };
}
