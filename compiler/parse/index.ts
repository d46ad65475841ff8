import { XQueryError } from '../../runtime/base/error.ts';
import { SourceFile, type Span } from '../diagnostics/source-file.ts';
import { type Diagnostic, withHint } from '../diagnostics/static-error.ts';
import type { Module, SequenceType, Signature, StringLiteral } from './ast/index.ts';
import { Recovery } from './engine/recovery.ts';
import { foreignSyntax } from './foreign-syntax.ts';
import { buildGrammar, type Grammar } from './grammar/index.ts';
import { Respeller, slipError } from './respell.ts';
import { checkCharacters } from './scan/characters.ts';
import { RespeltFile } from './scan/terminals.ts';
import { TokenStream } from './scan/token-stream.ts';

let built: Grammar | undefined;

function grammar(): Grammar {
  return (built ??= buildGrammar());
}

/** Throws an `XQueryError` at the first fault. */
export function parseModule(file: SourceFile): Module {
  checkCharacters(file);
  try {
    return grammar().module(new TokenStream(file));
  } catch (error) {
    if (!(error instanceof XQueryError) || error.code !== 'XPST0003') throw error;
    const slip = new Respeller(grammar()).slipAfter(file, grammar().progress().region);
    throw slip ? slipError(file, slip) : explained(error, file);
  }
}

export interface PartlyParsed {
  /** There is none if even its first lines cannot be read. */
  readonly module: Module | undefined;
  readonly errors: readonly Diagnostic[];
  /** The text that the module leaves out. */
  readonly unread: readonly Span[];
}

/** Parses all that it can. An expression that fails is `invalid`, and a declaration that fails is left out. */
export function parsePartly(file: SourceFile): PartlyParsed {
  const first = parseRecovering(file);
  const respeller = new Respeller(grammar());
  const respelt = new RespeltFile(file.name, file.text);
  for (const region of first.regions) {
    for (let slip; (slip = respeller.slipAfter(respelt, region));) respelt.respellings.set(slip.start, slip);
  }
  const slips = [...respelt.respellings.values()].map((slip) => slipError(file, slip));
  const { module, errors, unread } = slips.length > 0 ? parseRecovering(respelt) : first;
  return { module, errors: [...slips, ...errors.map((error) => explained(error, file))], unread };
}

function parseRecovering(file: SourceFile): PartlyParsed & { readonly regions: ReadonlySet<number> } {
  const tokens = new TokenStream(file);
  const recovery = new Recovery(tokens);
  const { errors, unread, regions } = recovery;
  try {
    checkCharacters(file);
    const module = grammar().module(tokens, recovery);
    return { module, errors: [...errors.values()], unread, regions };
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    if (error.code === 'XPST0003') regions.add(recovery.region);
    return { module: undefined, errors: [...errors.values(), error], unread, regions };
  }
}

function explained(error: Diagnostic, file: SourceFile): Diagnostic {
  return error.code === 'XPST0003' ? withHint(error, foreignSyntax(file, error.span!.start)) : error;
}

/** Parses a signature such as `fn:substring($s as xs:string?, $n as xs:double) as xs:string`. */
export function parseSignature(text: string): Signature {
  return grammar().signature(new TokenStream(new SourceFile('signature', text)));
}

/** Parses the value of a literal as a type, whose spans and errors are then those of the file. */
export function parseTypeIn(file: SourceFile, { start, value }: StringLiteral): SequenceType {
  const alone = new SourceFile(file.name, file.text.slice(0, start + 1).replace(/[^\r\n]/g, ' ') + value);
  try {
    return grammar().sequenceType(new TokenStream(alone));
  } catch (error) {
    throw error instanceof XQueryError ? explained(error, alone) : error;
  }
}
