import type { IOrAlt, IToken } from 'chevrotain';
import { staticError } from '../../diagnostics/static-error.ts';
import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { scanElementContent, scanInApostrophes, scanInQuotes, scanInTag } from '../scan/markup.ts';
import { scanOperand } from '../scan/operands.ts';
import { scanInterpolationEnd, scanStringContent, scanTemplateContent } from '../scan/string-constructors.ts';
import type { Scanner } from '../scan/terminals.ts';
import {
  AttributeQuote,
  Backtick,
  DirectComment,
  DirectInstruction,
  EndTag,
  InterpolationEnd,
  InterpolationStart,
  LiteralText,
  nameOf,
  NonKeyword,
  StartTag,
  StringConstructorEnd,
  StringConstructorStart,
  t,
} from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

type Part = ast.LiteralText | ast.Enclosed;

/** XQuery 3.9.1, 3.9.2 and 3.10, and the string templates of the 4.0 drafts: where white space counts and `(:` starts no comment. */
export function defineDirectConstructors(p: Parser, rules: Rules): void {
  const directConstructors: { ALT: () => ast.DirectConstructor }[] = [
    { ALT: () => p.SUBRULE(directElement) },
    { ALT: () => p.CONSUME(DirectComment).payload as ast.DirectComment },
    { ALT: () => p.CONSUME(DirectInstruction).payload as ast.DirectProcessingInstruction },
  ];
  rules.directConstructor = p.RULE('directConstructor', () => p.OR(directConstructors));

  const literalText = p.RULE('literalText', () => p.CONSUME(LiteralText).payload as ast.LiteralText);

  const enclosed = p.RULE('enclosed', (): ast.Enclosed => {
    const { start } = p;
    return { kind: 'enclosed', expression: p.SUBRULE(rules.enclosedExpr), start, end: p.end };
  });

  /** The parts up to what `close` consumes. Where the parser recovers, those that were read are kept without it. */
  function partsOf<Node extends Part | ast.DirectConstructor>(
    opener: IToken,
    scanner: Scanner,
    choices: IOrAlt<Node>[],
    close: () => unknown,
  ): Node[] {
    const parts: Node[] = [];
    for (;;) {
      try {
        p.scanWith(scanner);
        p.MANY(() => {
          parts.push(p.OR(choices));
          p.scanWith(scanner);
        });
        close();
        return parts;
      } catch (error) {
        if (!p.recoveryFrom(error).content(error, opener, parts)) return parts;
      }
    }
  }

  const directElement = p.nestingRule('directElement', (): ast.DirectElement => {
    // A start tag reads the same as an operand and in content, so it does not matter which this is.
    p.scanWith(scanOperand);
    const tag = p.CONSUME(StartTag);
    const attributes: ast.DirectAttribute[] = [];
    let content: ast.DirectElement['content'] = [];
    const readContent = (): unknown => (content = p.SUBRULE(elementContent, { ARGS: [tag] }));
    try {
      p.scanWith(scanInTag);
      p.MANY(() => {
        attributes.push(p.SUBRULE(directAttribute));
        p.scanWith(scanInTag);
      });
      p.OR({
        DEF: [{ ALT: () => p.CONSUME(t['/>']) }, { ALT: () => [p.CONSUME(t['>']), readContent()] }],
        ERR_MSG: 'an attribute, `>` or `/>`',
      });
    } catch (error) {
      if (p.recoveryFrom(error).startTag(error)) readContent();
    }
    return {
      kind: 'directElement',
      name: nameOf(tag),
      attributes,
      content,
      start: tag.startOffset,
      end: p.end,
    };
  });

  const contentParts = p.choiceOf<Part | ast.DirectConstructor>(
    () => literalText,
    () => enclosed,
    () => rules.directConstructor,
  );
  const elementContent = p.RULE('elementContent', (startTag: IToken) =>
    partsOf(startTag, scanElementContent, contentParts, () => {
      const endTag = p.close(startTag, EndTag);
      p.ACTION(() => checkTagsMatch(nameOf(startTag), nameOf(endTag)));
    }),
  );

  function checkTagsMatch(opened: ast.Name, closed: ast.Name): void {
    if (opened.prefix === closed.prefix && opened.local === closed.local) return;
    const [expected, found] = [opened, closed].map(({ start, end }) => p.file.text.slice(start, end));
    const hint = `\`<${expected}>\` is opened at line ${p.file.position(opened.start).line}`;
    const error = staticError(
      'XQST0118',
      `expected \`</${expected}>\` but found \`</${found}>\``,
      p.file,
      closed,
      hint,
    );
    p.recoveryFrom(error).endTag(error, expected, found);
  }

  const valueParts = p.choiceOf<Part>(
    () => literalText,
    () => enclosed,
  );
  const directAttribute = p.RULE('directAttribute', (): ast.DirectAttribute => {
    const { start } = p;
    p.ACTION(() => start > p.end || failSyntax(p.file, start, 'expected white space before an attribute'));
    const name = nameOf(p.CONSUME(NonKeyword));
    p.scanWith(scanInTag);
    p.CONSUME(t['=']);
    p.scanWith(scanInTag);
    const quote = p.CONSUME2(AttributeQuote);
    const scanValue = quote.image === '"' ? scanInQuotes : scanInApostrophes;
    const value = partsOf(quote, scanValue, valueParts, () => p.close(quote, AttributeQuote));
    return { name, value, start, end: p.end };
  });

  const stringParts = p.choiceOf<Part>(
    () => literalText,
    () => interpolation,
  );
  rules.stringConstructor = p.RULE('stringConstructor', (): ast.StringConstructor => {
    const open = p.CONSUME(StringConstructorStart);
    const parts = partsOf(open, scanStringContent, stringParts, () => p.close(open, StringConstructorEnd));
    return { kind: 'stringConstructor', parts, start: open.startOffset, end: p.end };
  });

  rules.stringTemplate = p.RULE('stringTemplate', (): ast.StringConstructor => {
    const open = p.CONSUME2(Backtick);
    const parts = partsOf(open, scanTemplateContent, valueParts, () => p.close(open, Backtick));
    return { kind: 'stringConstructor', parts, start: open.startOffset, end: p.end };
  });

  const interpolation = p.RULE('interpolation', (): ast.Enclosed => {
    const open = p.CONSUME(InterpolationStart);
    const expression = p.SUBRULE(rules.optionalExpr);
    p.scanWith(scanInterpolationEnd);
    p.close(open, InterpolationEnd);
    return { kind: 'enclosed', expression, start: open.startOffset, end: p.end };
  });
}
