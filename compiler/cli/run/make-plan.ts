import { resolve } from 'node:path';
import { indexOfNonXmlChar, isNCName } from '../../../runtime/base/names.ts';
import { externalNames } from '../../analyze/bodies.ts';
import { childrenOf } from '../../core/children.ts';
import { type CoreModule, treesOf } from '../../core/module.ts';
import type { Expression } from '../../core/tree.ts';
import { closestName } from '../../diagnostics/closest-name.ts';
import { linkProgram } from '../../link-program.ts';
import { missingRevalidation, missingSchemaImport } from '../../missing-declarations.ts';
import { mayBeMany } from '../../types/static-type.ts';
import { describeError, describeWarning } from '../diagnostics.ts';
import { Failure, UsageError } from '../failure.ts';
import type { Assignments, RunFlags } from '../flags.ts';
import { givenQuery } from '../given-query.ts';
import type { Terminal } from '../terminal.ts';
import type { GivenVariable, Plan } from './plan.ts';

/** Compiles the query and checks the flags against it. Reports a static error, and then gives no plan. */
export function makePlan(file: string | undefined, flags: RunFlags, terminal: Terminal): Plan | undefined {
  const { source, options, sources } = givenQuery(file, flags, (path) => resolve(path));
  // A one-line expression need not declare its variables.
  const variables = file === undefined ? [...(flags.var?.keys() ?? [])].filter(isNCName) : [];
  let linked;
  try {
    // `transform` tells too little for writing files, so a job calls what is behind it.
    linked = linkProgram(source, { ...options, staticContext: { variables } }, ['query']);
  } catch (error) {
    terminal.say(describeError(error, sources));
    return undefined;
  }
  for (const { warnings } of linked.modules) {
    for (const warning of warnings) terminal.say(describeWarning(warning, sources));
  }
  const modules = linked.modules.map(({ core }) => core);
  if (modules[0].body === null) {
    throw new Failure(`${file ?? 'the expression'} is a library module`, 'Run a query that imports it.');
  }
  if (flags.validate) checkValidation(modules[0], flags.validate, terminal);
  const expressions = modules.flatMap(treesOf);
  for (const expression of expressions) for (const child of childrenOf(expression)) expressions.push(child);
  return {
    program: linked.program,
    sources,
    variables: givenVariables(flags.var ?? new Map(), modules, terminal),
    unqualifiedNames: unqualifiedNames(expressions),
    printsResult: !(flags.inPlace || flags.diff || flags.check),
    readsFiles: Boolean(flags.localDtd) || expressions.some(readsFile),
    matchIndent: Boolean(flags.matchIndent),
    validate: flags.validate,
    localDtd: Boolean(flags.localDtd),
    entities: Object.fromEntries(
      Array.from(flags.entity ?? [], ([name, texts]) => [name, entityText(name, texts.at(-1)!)]),
    ),
  };
}

function checkValidation(module: CoreModule, mode: 'strict' | 'lax', terminal: Terminal): void {
  const noSchema = missingSchemaImport(module.source);
  if (noSchema) throw new Failure(`--validate needs a schema, but ${noSchema.description}`, noSchema.hint);
  const unchecked = missingRevalidation(module, mode);
  if (unchecked) terminal.say(`xqup: warning: ${unchecked.description}\n  hint: ${unchecked.hint}`);
}

function givenVariables(
  given: Assignments,
  modules: readonly CoreModule[],
  terminal: Terminal,
): GivenVariable[] {
  const declared = new Map(
    modules
      .flatMap(({ externalVariables }) => externalVariables)
      .flatMap((global) => externalNames(global.name, false).map((name) => [name, global] as const)),
  );
  return Array.from(given).flatMap(([name, values]) => {
    const global = declared.get(name);
    if (global?.declaredType && values.length > 1 && !mayBeMany(global.declaredType))
      throw new UsageError(`--var ${name} is given ${values.length} times, but $${name} takes one value`);
    if (global) return { name, values, isTyped: global.declaredType?.item.kind === 'atomic' };
    // After a slip in the name, the query would edit files with the variable's default.
    const message = `the query declares no external variable $${name}`;
    const unset = [...declared.keys()].filter((other) => !given.has(other));
    const meant =
      unset.find((other) => other.endsWith(`:${name}`) || name === `$${other}`) ?? closestName(name, unset);
    if (meant !== undefined) throw new UsageError(message, `Did you mean --var ${meant}=...?`);
    terminal.say(`xqup: warning: ${message}`);
    return [];
  });
}

/** Character references stand for what is hard to type, as in `nbsp=&#160;`. */
function entityText(name: string, text: string): string {
  if (!isNCName(name))
    throw new UsageError(`"${name}" is not the name of an entity`, 'Leave out "&" and ";".');
  return text.replace(/&#(\d+|x[\da-fA-F]+);/g, (reference, digits: string) => {
    const codePoint = Number(`0${digits}`);
    if (codePoint > 0x10ffff || indexOfNonXmlChar(String.fromCodePoint(codePoint)) >= 0) {
      throw new UsageError(`XML has no character ${reference}`);
    }
    return String.fromCodePoint(codePoint);
  });
}

function unqualifiedNames(expressions: readonly Expression[]): string[] {
  const names = expressions.flatMap((expression) => {
    if (expression.kind !== 'step') return [];
    const { nodeKind, namespace, local } = expression.test;
    return nodeKind === 'element' && namespace === '' && local !== undefined ? local : [];
  });
  return [...new Set(names)];
}

function readsFile(expression: Expression): boolean {
  return (
    expression.kind === 'call' &&
    /^fn:(doc|json-doc|unparsed-text|(uri-)?collection|put)\b/.test(expression.callee.name)
  );
}
