import { closestName } from '../../diagnostics/closest-name.ts';
import type * as ast from '../ast/index.ts';
import type { Parser, Rule } from '../engine/parser.ts';
import { failSyntax } from '../scan/characters.ts';
import { AnyName, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

const decimalFormatProperties = [
  'decimal-separator',
  'grouping-separator',
  'infinity',
  'minus-sign',
  'NaN',
  'percent',
  'per-mille',
  'zero-digit',
  'digit',
  'pattern-separator',
  'exponent-separator',
];

/** What follows `declare`, given where that starts. */
type DeclarationRule = Rule<ast.Declaration, [start: number]>;

/** The declarations that come before variables and functions: XQuery 4.3 to 4.10, 4.13 and 4.14. */
export function defineSetters(p: Parser, rules: Rules): void {
  const choose = (start: number, alternatives: DeclarationRule[]): ast.Declaration =>
    p.OR(alternatives.map((rule) => ({ ALT: () => p.SUBRULE(rule, { ARGS: [start] }) })));

  rules.setter = p.RULE('setter', (start: number) =>
    choose(start, [
      namespaceDecl,
      defaultDecl,
      boundarySpaceDecl,
      baseUriDecl,
      constructionDecl,
      orderingModeDecl,
      revalidationDecl,
      copyNamespacesDecl,
      decimalFormatDecl,
    ]),
  );

  const namespaceDecl = p.RULE('namespaceDecl', (start: number): ast.Declaration => {
    const prefix = p.SUBRULE(rules.prefixBinding);
    return { kind: 'namespace', prefix, uri: p.SUBRULE(rules.uriLiteral), start, end: p.end };
  });

  const boundarySpaceDecl = p.RULE('boundarySpaceDecl', (start: number): ast.Declaration => {
    p.CONSUME(t['boundary-space']);
    return { kind: 'boundarySpace', mode: p.OR(p.wordOf('preserve', 'strip')), start, end: p.end };
  });

  const baseUriDecl = p.RULE('baseUriDecl', (start: number): ast.Declaration => {
    p.CONSUME(t['base-uri']);
    return { kind: 'baseUri', uri: p.SUBRULE(rules.uriLiteral), start, end: p.end };
  });

  const constructionDecl = p.RULE('constructionDecl', (start: number): ast.Declaration => {
    p.CONSUME(t.construction);
    return { kind: 'construction', mode: p.OR(p.wordOf('preserve', 'strip')), start, end: p.end };
  });

  const orderingModeDecl = p.RULE('orderingModeDecl', (start: number): ast.Declaration => {
    p.CONSUME(t.ordering);
    return { kind: 'ordering', mode: p.OR(p.wordOf('ordered', 'unordered')), start, end: p.end };
  });

  const revalidationDecl = p.RULE('revalidationDecl', (start: number): ast.Declaration => {
    p.CONSUME(t.revalidation);
    return { kind: 'revalidation', mode: p.OR(p.wordOf('strict', 'lax', 'skip')), start, end: p.end };
  });

  const copyNamespacesDecl = p.RULE('copyNamespacesDecl', (start: number): ast.Declaration => {
    p.CONSUME(t['copy-namespaces']);
    const preserve = p.OR(p.wordOf('preserve', 'no-preserve')) === 'preserve';
    p.CONSUME(t[',']);
    const inherit = p.OR2(p.wordOf('inherit', 'no-inherit')) === 'inherit';
    return { kind: 'copyNamespaces', preserve, inherit, start, end: p.end };
  });

  const defaultDecl = p.RULE('defaultDecl', (start: number) => {
    p.CONSUME(t.default);
    return choose(start, [
      defaultNamespaceDecl,
      defaultCollationDecl,
      emptyOrderDecl,
      defaultDecimalFormatDecl,
    ]);
  });

  const defaultNamespaceDecl = p.RULE('defaultNamespaceDecl', (start: number): ast.Declaration => {
    const isElement = p.OR(p.wordOf('element', 'function')) === 'element';
    p.CONSUME(t.namespace);
    const kind = isElement ? 'defaultElementNamespace' : 'defaultFunctionNamespace';
    return { kind, uri: p.SUBRULE(rules.uriLiteral), start, end: p.end };
  });

  const defaultCollationDecl = p.RULE('defaultCollationDecl', (start: number): ast.Declaration => {
    p.CONSUME(t.collation);
    return { kind: 'defaultCollation', uri: p.SUBRULE(rules.uriLiteral), start, end: p.end };
  });

  const emptyOrderDecl = p.RULE('emptyOrderDecl', (start: number): ast.Declaration => {
    p.CONSUME(t.order);
    p.CONSUME(t.empty);
    return { kind: 'emptyOrder', mode: p.OR(p.wordOf('greatest', 'least')), start, end: p.end };
  });

  const defaultDecimalFormatDecl = p.RULE('defaultDecimalFormatDecl', (start: number): ast.Declaration => {
    p.CONSUME(t['decimal-format']);
    return { kind: 'decimalFormat', name: null, properties: p.SUBRULE(formatProperties), start, end: p.end };
  });

  const decimalFormatDecl = p.RULE('decimalFormatDecl', (start: number): ast.Declaration => {
    p.CONSUME(t['decimal-format']);
    const name = p.SUBRULE(rules.eqName);
    return { kind: 'decimalFormat', name, properties: p.SUBRULE(formatProperties), start, end: p.end };
  });

  const formatProperties = p.RULE('formatProperties', () => {
    const properties: ast.DecimalFormatProperty[] = [];
    p.MANY(() => {
      const { image: name, startOffset: start } = p.CONSUME(AnyName);
      p.ACTION(() => checkPropertyName(name, start));
      p.CONSUME(t['=']);
      properties.push({ name, value: p.SUBRULE(rules.stringLiteral).value, start, end: p.end });
    });
    return properties;
  });

  function checkPropertyName(name: string, start: number): void {
    if (decimalFormatProperties.includes(name)) return;
    const meant = closestName(name, decimalFormatProperties);
    const description = `expected a property of a decimal format or \`;\` but found \`${name}\``;
    failSyntax(p.file, start, description, meant && `did you mean \`${meant}\`?`);
  }
}
