import type { Module, SequenceType, Signature } from '../ast/index.ts';
import type { Choices } from '../engine/choices.ts';
import { Parser, type Progress } from '../engine/parser.ts';
import type { Recovery } from '../engine/recovery.ts';
import type { TokenStream } from '../scan/token-stream.ts';
import { defineComputedConstructors } from './computed-constructors.ts';
import { defineConditionals } from './conditionals.ts';
import { defineDirectConstructors } from './direct-constructors.ts';
import { defineExpressions } from './expressions.ts';
import { defineFlwor } from './flwor.ts';
import { defineFunctions } from './functions.ts';
import { defineKindTests } from './kind-tests.ts';
import { defineModule } from './module.ts';
import { defineNamesAndLiterals } from './names-and-literals.ts';
import { defineOperators } from './operators.ts';
import { definePaths } from './paths.ts';
import { definePrimaries } from './primaries.ts';
import { defineProlog } from './prolog.ts';
import type { Rules } from './rules.ts';
import { defineSetters } from './setters.ts';
import { defineTypes } from './types.ts';
import { defineUpdates } from './updates.ts';

/** The build puts in those of the recorded grammar, as JSON. The sources work them out. */
declare const XQUP_CHOICES: string | undefined;

export interface Grammar {
  module(tokens: TokenStream, recovery?: Recovery): Module;
  signature(tokens: TokenStream): Signature;
  sequenceType(tokens: TokenStream): SequenceType;
  /** That of the last parse. */
  progress(): Progress;
}

const parts = [
  defineModule,
  defineProlog,
  defineSetters,
  defineExpressions,
  defineFlwor,
  defineConditionals,
  defineUpdates,
  defineOperators,
  definePaths,
  definePrimaries,
  defineFunctions,
  defineDirectConstructors,
  defineComputedConstructors,
  defineTypes,
  defineKindTests,
  defineNamesAndLiterals,
];

function defineGrammar(p: Parser): Grammar {
  const rules = {} as Rules;
  for (const define of parts) define(p, rules);
  return {
    module: p.entryRule('wholeModule', () => p.SUBRULE(rules.module)),
    signature: p.entryRule('wholeSignature', () => p.SUBRULE(rules.signature)),
    sequenceType: p.entryRule('wholeType', () => p.SUBRULE(rules.sequenceType)),
    progress: () => p.progress,
  };
}

/** With `checksGrammar`, Chevrotain throws if the grammar is ambiguous or a rule is malformed. */
export function recordGrammar(checksGrammar = false): Parser {
  const p = new Parser(checksGrammar);
  defineGrammar(p);
  p.record();
  return p;
}

export function buildGrammar(): Grammar {
  let recorded: Parser | undefined;
  const recorder = (): Parser => (recorded ??= recordGrammar());
  const p = new Parser(false);
  const grammar = defineGrammar(p);
  const choices: Choices =
    typeof XQUP_CHOICES === 'undefined' ? recorder().choices : JSON.parse(XQUP_CHOICES);
  p.prepare(choices, recorder);
  return grammar;
}
