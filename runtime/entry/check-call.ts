import { fail } from '../base/error.ts';
import { failGiven, tagOf } from '../base/given-value.ts';
import type { Options } from '../context/options.ts';
import type { Query, Variables } from './query.ts';

/** Refuses the arguments that would otherwise be ignored in silence. */
export function checkCall({ validates }: Query, variables: Variables, options: Options | undefined): void {
  if (variables && /^(Map|String)$/.test(tagOf(variables)))
    failGiven('an object', variables, 'the variables');
  if (options?.validate && !validates)
    fail(
      'XPTY0004',
      'options.validate needs a query that imports a schema: import schema "NAMESPACE" at "FILE.xsd";',
    );
}
