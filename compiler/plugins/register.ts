// `node --import xqup/register app.js`

import { register } from 'node:module';
import { checkOptions, type PluginOptions } from './options.ts';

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
// The build puts the hooks beside this code.
register('./hooks.js', import.meta.url, { data: { root: process.cwd(), options: optionsFromEnvironment() } });
