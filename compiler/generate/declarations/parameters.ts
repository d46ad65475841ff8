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
    : `(\n${parameters.map((parameter) => `  ${parameter},\n`).join('')})`;
}
