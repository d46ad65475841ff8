import { SourceFile } from '../diagnostics/source-file.ts';
import type { Module, Signature } from './ast/index.ts';
import { buildGrammar, type Grammar } from './grammar/index.ts';

let grammar: Grammar | undefined;

/** Throws an `XQueryError` at the first fault. */
export function parseModule(file: SourceFile): Module {
  return (grammar ??= buildGrammar()).module(file);
}

/** Parses a signature such as `fn:substring($s as xs:string?, $n as xs:double) as xs:string`. */
export function parseSignature(text: string): Signature {
  return (grammar ??= buildGrammar()).signature(new SourceFile('signature', text));
}
