import { compile } from 'xqup';
import { largeModule, shop } from '../large-module.js';
import { importGenerated } from './xqup.js';

/** Times `compile`. The output is what the compiled module gives, which shows that the whole job was done. */
export function load({ lines, optimize }) {
  return {
    input: () => largeModule(lines),
    run: (query) => compile(query, { optimize }),
    write: async ({ code }) => (await importGenerated(code)).transform(shop),
  };
}
