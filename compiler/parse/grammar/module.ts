import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanDeclaration } from '../scan/operands.ts';
import { t } from '../scan/tokens.ts';
import { documentationAt } from '../scan/trivia.ts';
import type { Rules } from './rules.ts';

/** XQuery 4.1 and 4.2. */
export function defineModule(p: Parser, rules: Rules): void {
  rules.module = p.RULE('module', (): ast.Module => {
    p.scanWith(scanDeclaration);
    const { start } = p;
    let comments = documentationAt(p.file, p.end);
    const version =
      p.OPTION(() => {
        const declaration = p.SUBRULE(versionDecl);
        p.CONSUME(t[';']);
        comments = comments.concat(documentationAt(p.file, p.end));
        p.scanWith(scanDeclaration);
        return declaration;
      }) ?? null;

    const libraryModule = (): ast.LibraryModule => {
      p.CONSUME(t.module);
      const prefix = p.SUBRULE(rules.prefixBinding);
      const uri = p.SUBRULE(rules.uriLiteral);
      p.CONSUME2(t[';']);
      const prolog = p.SUBRULE(rules.prolog);
      if (p.start < p.file.text.length) {
        const hint = 'a library module has no query body';
        const rest = { start: p.start, end: p.file.text.trimEnd().length };
        p.complain(rest, 'expected a declaration or the end of the module', hint);
      }
      const documentation = comments.at(-1) ?? null;
      return { kind: 'libraryModule', version, prefix, uri, prolog, documentation, start, end: p.end };
    };

    const mainModule = (): ast.MainModule => {
      const prolog = p.SUBRULE2(rules.prolog);
      const body = p.SUBRULE(rules.expr);
      const documentation = p.ACTION(() => {
        const isTaken = prolog.length > 0 && 'documentation' in prolog[0] && prolog[0].documentation !== null;
        return comments.at(isTaken ? -2 : -1) ?? null;
      });
      return { kind: 'mainModule', version, prolog, body, documentation, start, end: p.end };
    };

    // What is no library is read as a main module, whose body then says what is wrong.
    const library = p.OPTION2(libraryModule);
    return library && !p.RECORDING_PHASE ? library : mainModule();
  });

  const encodingDecl = p.RULE('encodingDecl', () => {
    p.CONSUME(t.encoding);
    return p.SUBRULE(rules.stringLiteral);
  });

  const versionDecl = p.RULE('versionDecl', (): ast.VersionDeclaration => {
    const start = p.CONSUME(t.xquery).startOffset;
    let version: ast.StringLiteral | null = null;
    const versionFirst = (): ast.StringLiteral | null => {
      p.CONSUME(t.version);
      version = p.SUBRULE(rules.stringLiteral);
      return p.OPTION(() => p.SUBRULE(encodingDecl)) ?? null;
    };
    const encoding = p.OR([{ ALT: versionFirst }, { ALT: () => p.SUBRULE2(encodingDecl) }]);
    return { version, encoding, start, end: p.end };
  });
}
