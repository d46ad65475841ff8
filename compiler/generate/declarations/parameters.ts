import type { UserFunction } from '../../core/tree.ts';
import { camelCase, isReservedWord } from '../javascript/names.ts';
import { jsDoc } from './documentation.ts';

/** The JavaScript names of a function's parameters, none of which is `options`, and its JSDoc under those names. */
export function describeFunction({ parameters, documentation }: UserFunction): {
  names: string[];
  comment: string;
} {
  const taken = new Set(['options']);
  const names = parameters.map((parameter) => {
    let name = camelCase(parameter.name);
    while (taken.has(name) || isReservedWord(name)) name += '_';
    taken.add(name);
    return name;
  });
  return { names, comment: jsDoc(documentation, new Map(parameters.map(({ name }, i) => [name, names[i]]))) };
}

export function parameterList(parameters: readonly string[]): string {
  const line = parameters.join(', ');
  return line.length <= 60
    ? `(${line})`
    : `(\n${parameters.map((parameter) => `${parameter.replace(/^/gm, '  ')},\n`).join('')})`;
}

export function propertyKey(key: string): string {
  // Without quotes, a method called `new` is a constructor.
  if (/^[A-Za-z_]\w*$/.test(key) && key !== 'new') return key;
  return JSON.stringify(key).replace(
    /[\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16)}`,
  );
}
