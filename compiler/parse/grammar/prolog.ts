import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { checkFunctionName, scanDeclaration } from '../scan/operands.ts';
import { AnyName, nameOf, t } from '../scan/tokens.ts';
import { documentationAt } from '../scan/trivia.ts';
import type { Rules } from './rules.ts';

const laterKinds: readonly ast.Declaration['kind'][] = [
  'variableDeclaration',
  'functionDeclaration',
  'contextItemDeclaration',
  'option',
];

/** What a variable and a function declaration have before their keyword. */
type Head = Pick<ast.FunctionDeclaration, 'start' | 'annotations' | 'documentation'>;

/** XQuery 4. */
export function defineProlog(p: Parser, rules: Rules): void {
  const declarations = p.choiceOf(
    () => declaration,
    () => importDecl,
  );
  rules.prolog = p.RULE('prolog', () => {
    const prolog: ast.Declaration[] = [];
    p.betweenDeclarations();
    p.MANY(() => {
      const next = p.declarationOf(() => {
        p.scanWith(scanDeclaration);
        const declared = p.OR(declarations);
        p.ACTION(() => checkOrder(prolog.at(-1), declared));
        p.CONSUME(t[';']);
        return declared;
      });
      if (next) prolog.push(next);
      p.betweenDeclarations();
    });
    return prolog;
  });

  function checkOrder(previous: ast.Declaration | undefined, next: ast.Declaration): void {
    if (previous === undefined || !laterKinds.includes(previous.kind) || laterKinds.includes(next.kind))
      return;
    const description = 'imports, namespaces and setters must come before variables, functions and options';
    p.complain(next, description);
  }

  const declaration = p.RULE('declaration', (): ast.Declaration => {
    const documentation = documentationAt(p.file, p.end).at(-1) ?? null;
    const start = p.CONSUME(t.declare).startOffset;
    return p.OR({
      DEF: [
        { ALT: () => p.SUBRULE(annotatedDecl, { ARGS: [start, documentation] }) },
        { ALT: () => p.SUBRULE(rules.setter, { ARGS: [start] }) },
        { ALT: () => p.SUBRULE(contextItemDecl, { ARGS: [start] }) },
        { ALT: () => p.SUBRULE(optionDecl, { ARGS: [start] }) },
      ],
      ERR_MSG: '`variable`, `function`, `namespace` or another kind of declaration',
    });
  });

  const updatingKeyword = p.RULE('updatingKeyword', (): ast.Annotation => {
    const start = p.CONSUME(t.updating).startOffset;
    const { end } = p;
    return { name: { prefix: null, local: 'updating', uri: null, start, end }, values: [], start, end };
  });

  const anyAnnotation = p.choiceOf(
    () => rules.annotation,
    () => updatingKeyword,
  );
  const annotatedDecl = p.RULE('annotatedDecl', (start: number, documentation: string | null) => {
    const annotations: ast.Annotation[] = [];
    p.MANY(() => annotations.push(p.OR(anyAnnotation)));
    const head = { start, annotations, documentation };
    return p.OR2<ast.Declaration>([
      { ALT: () => p.SUBRULE(variableDecl, { ARGS: [head] }) },
      { ALT: () => p.SUBRULE(functionDecl, { ARGS: [head] }) },
    ]);
  });

  const assignedValue = p.RULE('assignedValue', () => {
    p.CONSUME(t[':=']);
    return p.SUBRULE(rules.exprSingle);
  });

  const initializer = p.RULE('initializer', () =>
    p.OR<Pick<ast.VariableDeclaration, 'external' | 'value'>>([
      { ALT: () => ({ external: false, value: p.SUBRULE(assignedValue) }) },
      {
        ALT: () => {
          p.CONSUME(t.external);
          return { external: true, value: p.OPTION(() => p.SUBRULE2(assignedValue)) ?? null };
        },
      },
    ]),
  );

  const variableDecl = p.RULE('variableDecl', (head: Head): ast.VariableDeclaration => {
    p.CONSUME(t.variable);
    const variable = p.SUBRULE(rules.typedVariable);
    return { kind: 'variableDeclaration', ...head, variable, ...p.SUBRULE(initializer), end: p.end };
  });

  const contextItemDecl = p.RULE('contextItemDecl', (start: number): ast.ContextItemDeclaration => {
    p.CONSUME(t.context);
    p.CONSUME(t.item);
    const type = p.OPTION(() => {
      p.CONSUME(t.as);
      return p.SUBRULE(rules.itemType);
    });
    return {
      kind: 'contextItemDeclaration',
      type: type ?? null,
      ...p.SUBRULE(initializer),
      start,
      end: p.end,
    };
  });

  rules.signature = p.RULE('signature', (): ast.Signature => {
    const token = p.CONSUME(AnyName);
    checkFunctionName(p.file, token);
    const parameters = p.SUBRULE(rules.parameterList);
    const resultType = p.SUBRULE(rules.typeDeclaration);
    return { name: nameOf(token), parameters, resultType, start: token.startOffset, end: p.end };
  });

  const functionDecl = p.RULE('functionDecl', (head: Head): ast.FunctionDeclaration => {
    p.CONSUME(t.function);
    const signature = p.SUBRULE(rules.signature);
    let body: ast.Expression | null = null;
    p.OR([{ ALT: () => (body = p.SUBRULE(rules.enclosedExpr)) }, { ALT: () => p.CONSUME(t.external) }]);
    return { kind: 'functionDeclaration', ...signature, ...head, body, end: p.end };
  });

  const optionDecl = p.RULE('optionDecl', (start: number): ast.OptionDeclaration => {
    p.CONSUME(t.option);
    const name = p.SUBRULE(rules.eqName);
    return { kind: 'option', name, value: p.SUBRULE(rules.stringLiteral), start, end: p.end };
  });

  rules.prefixBinding = p.RULE('prefixBinding', () => {
    p.CONSUME(t.namespace);
    const prefix = p.SUBRULE(rules.ncName);
    p.CONSUME(t['=']);
    return prefix;
  });

  const importDecl = p.RULE('importDecl', () => {
    const start = p.CONSUME(t.import).startOffset;
    return p.OR<ast.Declaration>([
      { ALT: () => p.SUBRULE(moduleImport, { ARGS: [start] }) },
      { ALT: () => p.SUBRULE(schemaImport, { ARGS: [start] }) },
    ]);
  });

  const moduleImport = p.RULE('moduleImport', (start: number): ast.ModuleImport => {
    p.CONSUME(t.module);
    const prefix = p.OPTION(() => p.SUBRULE(rules.prefixBinding)) ?? null;
    const uri = p.SUBRULE(rules.uriLiteral);
    return { kind: 'moduleImport', prefix, uri, locations: p.SUBRULE(locationHints), start, end: p.end };
  });

  const schemaImport = p.RULE('schemaImport', (start: number): ast.SchemaImport => {
    p.CONSUME(t.schema);
    let prefix: ast.Name | null = null;
    let isDefaultElementNamespace = false;
    const asDefault = (): void => {
      p.CONSUME(t.default);
      p.CONSUME(t.element);
      p.CONSUME(t.namespace);
      isDefaultElementNamespace = true;
    };
    p.OPTION(() => p.OR([{ ALT: () => (prefix = p.SUBRULE(rules.prefixBinding)) }, { ALT: asDefault }]));
    const uri = p.SUBRULE(rules.uriLiteral);
    const locations = p.SUBRULE(locationHints);
    return { kind: 'schemaImport', prefix, isDefaultElementNamespace, uri, locations, start, end: p.end };
  });

  const locationHints = p.RULE('locationHints', () => {
    const locations: ast.StringLiteral[] = [];
    p.OPTION(() => {
      p.CONSUME(t.at);
      p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => locations.push(p.SUBRULE(rules.uriLiteral)) });
    });
    return locations;
  });
}
