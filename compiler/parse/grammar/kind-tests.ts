import { collapseWhitespace } from '../../../runtime/base/whitespace.ts';
import type * as ast from '../ast/index.ts';
import type { Parser, Rule } from '../engine/parser.ts';
import { type Keyword, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

const plainKinds = {
  node: 'anyKindTest',
  text: 'textTest',
  comment: 'commentTest',
  'namespace-node': 'namespaceNodeTest',
} as const;

/** XQuery 2.5.5.2 to 2.5.5.6. */
export function defineKindTests(p: Parser, rules: Rules): void {
  const kindTests = p.choiceOf<ast.KindTest>(
    () => plainKindTest,
    () => elementTest,
    () => attributeTest,
    () => schemaElementTest,
    () => schemaAttributeTest,
    () => documentTest,
    () => processingInstructionTest,
  );
  rules.kindTest = p.RULE('kindTest', () => p.OR(kindTests));

  const plainKeywords = p.wordOf('node', 'text', 'comment', 'namespace-node');
  const plainKindTest = p.RULE('plainKindTest', (): ast.PlainKindTest => {
    const { start } = p;
    const kind = plainKinds[p.OR(plainKeywords)];
    p.close(p.CONSUME(t['(']), t[')']);
    return { kind, start, end: p.end };
  });

  const nameOrStar = p.RULE('nameOrStar', (): ast.Name | null => {
    let name: ast.Name | null = null;
    p.OR([{ ALT: () => (name = p.SUBRULE(rules.eqName)) }, { ALT: () => p.CONSUME(t['*']) }]);
    return name;
  });

  const elementTest = p.RULE('elementTest', (): ast.ElementTest => {
    const start = p.CONSUME(t.element).startOffset;
    const open = p.CONSUME(t['(']);
    let name: ast.Name | null = null;
    let typeName: ast.Name | null = null;
    let nillable = false;
    p.OPTION(() => {
      name = p.SUBRULE(nameOrStar);
      p.OPTION2(() => {
        p.CONSUME(t[',']);
        typeName = p.SUBRULE(rules.eqName);
        nillable = p.OPTION3(() => p.CONSUME(t['?'])) !== undefined;
      });
    });
    p.close(open, t[')']);
    return { kind: 'elementTest', name, typeName, nillable, start, end: p.end };
  });

  const attributeTest = p.RULE('attributeTest', (): ast.AttributeTest => {
    const start = p.CONSUME(t.attribute).startOffset;
    const open = p.CONSUME(t['(']);
    let name: ast.Name | null = null;
    let typeName: ast.Name | null = null;
    p.OPTION(() => {
      name = p.SUBRULE(nameOrStar);
      p.OPTION2(() => {
        p.CONSUME(t[',']);
        typeName = p.SUBRULE(rules.eqName);
      });
    });
    p.close(open, t[')']);
    return { kind: 'attributeTest', name, typeName, start, end: p.end };
  });

  const schemaTest = (kind: ast.SchemaTest['kind'], keyword: Keyword): Rule<ast.SchemaTest> =>
    p.RULE(kind, () => {
      const start = p.CONSUME(t[keyword]).startOffset;
      const open = p.CONSUME(t['(']);
      const name = p.SUBRULE(rules.eqName);
      p.close(open, t[')']);
      return { kind, name, start, end: p.end };
    });
  const schemaElementTest = schemaTest('schemaElementTest', 'schema-element');
  const schemaAttributeTest = schemaTest('schemaAttributeTest', 'schema-attribute');

  const documentElements = p.choiceOf<ast.ElementTest | ast.SchemaTest>(
    () => elementTest,
    () => schemaElementTest,
  );
  const documentTest = p.RULE('documentTest', (): ast.DocumentTest => {
    const start = p.CONSUME(t['document-node']).startOffset;
    const open = p.CONSUME(t['(']);
    const element = p.OPTION(() => p.OR(documentElements)) ?? null;
    p.close(open, t[')']);
    return { kind: 'documentTest', element, start, end: p.end };
  });

  const targets = p.choiceOf<ast.Name | ast.StringLiteral>(
    () => rules.ncName,
    () => rules.stringLiteral,
  );
  const processingInstructionTest = p.RULE('processingInstructionTest', (): ast.ProcessingInstructionTest => {
    const start = p.CONSUME(t['processing-instruction']).startOffset;
    const open = p.CONSUME(t['(']);
    const given = p.OPTION(() => p.OR(targets));
    p.close(open, t[')']);
    const target = given && ('value' in given ? collapseWhitespace(given.value) : given.local);
    return { kind: 'processingInstructionTest', target: target ?? null, start, end: p.end };
  });
}
