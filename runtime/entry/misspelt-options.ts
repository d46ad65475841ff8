// An unknown option is ignored, since a caller may pass an object that holds more. A likely slip gets a warning.
import type { Options } from '../context/options.ts';

// prettier-ignore
const callOptions: Readonly<Record<Exclude<keyof Options, 'log'> | 'variables', 1>> = {
  baseUri: 1, collations: 1, collections: 1, document: 1, documents: 1, entities: 1, environment: 1, functions: 1,
  loadDtd: 1, matchIndent: 1, maxSteps: 1, put: 1, signal: 1, texts: 1, timeout: 1, trace: 1, typed: 1, validate: 1,
  variables: 1,
};

/** Each key is looked at once, up to a number that no program's own keys come near. */
const seen = /* @__PURE__ */ new Set<string>();
const mostSeen = 256;

/** The keys of `names` are the real options. */
export function warnOfMisspeltOptions(options: object, names: object = callOptions): void {
  for (const key in options) {
    if (Object.hasOwn(names, key) || seen.has(key) || seen.size >= mostSeen) continue;
    seen.add(key);
    const meant = Object.keys(names).find((name) => isSlip(folded(key), folded(name)));
    if (meant && !(meant in options))
      console.warn(`xqup: there is no option "${key}". Did you mean "${meant}"?`);
  }
}

function folded(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** One letter more, less or other, or two swapped. A long name may also have gained an ending, as in `timeoutMs`. */
function isSlip(given: string, name: string): boolean {
  if (given === name || (name.length > 6 && given.startsWith(name) && given.length < name.length + 3))
    return true;
  if (name.length < 5) return false;
  let same = 0;
  while (given[same] === name[same]) same++;
  const [a, b] = [given.slice(same), name.slice(same)];
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || a === b[1] + b[0] + b.slice(2);
}
