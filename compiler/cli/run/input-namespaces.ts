// `--input-namespaces`. Names are resolved by the compiler, so a query is compiled for each set of declarations.

import { XQueryError } from '../../../runtime/base/error.ts';
import type { Options } from '../../../runtime/context/options.ts';
import { nextElement } from '../../../runtime/nodes/axes.ts';
import { inScopeNamespaces } from '../../../runtime/nodes/namespaces.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { predeclaredNamespaces } from '../../builtins/namespaces.ts';
import { attempt } from '../failure.ts';
import { statusOf } from '../paths.ts';
import { LocalResources, uriOfPath } from './local-resources.ts';
import type { Input, Namespaces, QueryRequest, Reading } from './plan.ts';

/** A document up to the end of its root's start tag, unless it has an internal subset. */
const opening =
  /^(?:[^<]|<!--(?:(?!--)[^])*-->|<\?(?:(?!\?>)[^])*\?>|<!DOCTYPE[^[>]*>)*<[^!?](?:[^>"']|"[^"]*"|'[^']*')*?(?=\/?>)/;

/** What the root element declares. Throws if the document is malformed. */
export function rootNamespaces(
  content: Uint8Array,
  { baseUri: uri, entities, loadDtd }: Options,
): Namespaces {
  const declaredIn = (xml: Uint8Array): Namespaces => {
    const document = readSource(xml, { uri, entities, loadDtd });
    const declared = inScopeNamespaces(nextElement(document, document)!);
    return Object.fromEntries([...declared].filter(([prefix]) => prefix !== 'xml').sort());
  };
  const start = Buffer.from(content.buffer, content.byteOffset, Math.min(content.length, 2 ** 14));
  const [text] = opening.exec(start.toString('latin1')) ?? [];
  try {
    if (text !== undefined) return declaredIn(Buffer.from(`${text}/>`, 'latin1'));
  } catch (error) {
    // The encoding may have other bytes for these characters.
    if (!(error instanceof XQueryError)) throw error;
  }
  return declaredIn(content);
}

/** `-N` comes before the input, and the query's own prolog before both. */
export function withNamespaces(request: QueryRequest, namespaces: Namespaces): QueryRequest {
  const { options } = request;
  const staticContext = {
    ...options.staticContext,
    namespaces: { ...namespaces, ...options.staticContext?.namespaces },
  };
  return { ...request, options: { ...options, staticContext } };
}

/**
 * The namespaces of the first input, and for each other prefix that the queries seem to use, that of the first input
 * to declare it. So a search goes through files that have no need of a prefix, and yet a misspelt one is an error.
 */
export function sampleNamespaces(
  requests: readonly QueryRequest[],
  inputs: readonly Input[],
  reading: Reading,
): { first: Namespaces; fallback: Namespaces } {
  const wanted = new Set(requests.flatMap(undeclaredPrefixes));
  const fallback = new Map<string, string>();
  let first: Namespaces | undefined;
  for (const input of inputs) {
    if (first && wanted.size === 0) break;
    // A pipe can be read only once.
    if (!input.content && !statusOf(input.path)?.isFile()) continue;
    // What is wrong with an input is said in its turn.
    attempt(() => {
      const resources = new LocalResources(reading);
      const options = { ...resources.options, baseUri: uriOfPath(input.path) };
      const declared = rootNamespaces(resources.readInput(input), options);
      first ??= declared;
      for (const [prefix, uri] of Object.entries(declared))
        if (wanted.delete(prefix)) fallback.set(prefix, uri);
    });
  }
  return { first: first ?? {}, fallback: Object.fromEntries(fallback) };
}

/** One too many, as from a comment, costs only a look at each input. */
function undeclaredPrefixes({ source, options }: QueryRequest): string[] {
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source);
  const given = Object.keys(options.staticContext?.namespaces ?? {});
  const declared = Array.from(
    text.matchAll(/(?:\bnamespace\s+|\bxmlns:)([^\s=]+)\s*=/g),
    ([, prefix]) => prefix,
  );
  const known = new Set(['urn', 'xmlns', ...predeclaredNamespaces.keys(), ...given, ...declared]);
  const used = text.match(/[\p{L}_][\p{L}\p{N}_.-]*(?=:[\p{L}_*])/gu) ?? [];
  return used.filter((prefix) => !known.has(prefix));
}
