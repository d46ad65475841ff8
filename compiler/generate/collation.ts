import { codepointCollation } from '../core/module.ts';
import * as js from './estree.ts';
import type { Js } from './estree.ts';
import { contextParameter, type Generator } from './generator.ts';

/** The `Collation` that a URI names. */
export function collationNamed(uri: Js, g: Generator): Js {
  const supplied = js.member(js.member(contextParameter, 'options'), 'collations');
  return g.fallible(
    g.runtime('resolveCollation', uri, js.literal(g.module.settings.baseUri), supplied),
    'collation',
  );
}

/** `undefined` for the code point collation, which needs no argument. */
export function defaultCollation(g: Generator): Js | undefined {
  const uri = g.module.settings.defaultCollation;
  return uri === codepointCollation ? undefined : collationNamed(js.literal(uri), g);
}
