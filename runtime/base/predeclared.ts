import { xmlNamespace } from './dom.ts';
import { errorNamespace } from './error.ts';
import { functionNamespace, instanceNamespace, outputNamespace, schemaNamespace } from './standard-uris.ts';

type Bindings = Readonly<Record<string, string>>;

/** The prefixes of XQuery 4.13, the further ones that the specifications use, and ours, with those of a query. */
export function withPredeclared(own?: Bindings): Bindings {
  const predeclared = {
    xml: xmlNamespace,
    xs: schemaNamespace,
    xsi: instanceNamespace,
    local: 'http://www.w3.org/2005/xquery-local-functions',
    err: errorNamespace,
    output: outputNamespace,
    fn: functionNamespace,
    math: `${functionNamespace}/math`,
    map: `${functionNamespace}/map`,
    array: `${functionNamespace}/array`,
    xqup: 'urn:xqup',
  };
  return Object.assign(Object.create(null), predeclared, own);
}
