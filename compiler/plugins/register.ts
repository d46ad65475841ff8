// `node --import xqup/register app.js`

import * as nodeModule from 'node:module';
import { checkOptions, type PluginOptions } from './options.ts';
import { requestOfUrl } from './request.ts';

type Load = (url: string, context: object) => nodeModule.LoadFnOutput;

/** What the types of Node 20 lack. */
interface SynchronousHooks {
  registerHooks(hooks: { load(url: string, context: object, nextLoad: Load): nodeModule.LoadFnOutput }): void;
}

/** `--import` has no way to pass an argument. */
function optionsFromEnvironment(): PluginOptions {
  let given: unknown;
  try {
    given = JSON.parse(process.env.XQUP_OPTIONS || '{}');
  } catch (cause) {
    throw new Error('xqup: XQUP_OPTIONS must be JSON, such as {"declarations":true}.', { cause });
  }
  return checkOptions(given);
}

// Otherwise a stack would show the name of a query with the line numbers of its JavaScript.
process.setSourceMapsEnabled(true);

const [root, options] = [process.cwd(), optionsFromEnvironment()];
// Node 26 warns of `register`. Earlier versions lack `registerHooks`, or have it as an experiment.
if (parseInt(process.versions.node) < 26) {
  // The build puts the hooks beside this code.
  nodeModule.register('./hooks.js', import.meta.url, { data: { root, options } });
} else {
  const loader = (await import('./node-loader.ts')).nodeLoader(root, options);
  (nodeModule as unknown as SynchronousHooks).registerHooks({
    load(url, context, nextLoad) {
      const request = requestOfUrl(url);
      return request ? loader(request) : nextLoad(url, context);
    },
  });
}
