import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanTest } from '../scan/operands.ts';
import { nameOf, OccurrenceIndicator, PlainName, t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** XQuery 2.5.4. */
export function defineTypes(p: Parser, rules: Rules): void {
  rules.typedVariable = p.RULE('typedVariable', (): ast.TypedVariable => {
    const { start } = p;
    const name = p.SUBRULE(rules.variableName);
    return { name, type: p.SUBRULE(rules.typeDeclaration), start, end: p.end };
  });

  const declaredType = (): ast.SequenceType => {
    p.CONSUME(t.as);
    return p.SUBRULE(rules.sequenceType);
  };
  rules.typeDeclaration = p.RULE('typeDeclaration', () => p.OPTION(declaredType) ?? null);

  const emptySequence = p.RULE('emptySequence', (): ast.SequenceType => {
    const start = p.CONSUME(t['empty-sequence']).startOffset;
    p.close(p.CONSUME(t['(']), t[')']);
    return { item: null, occurrence: '0', start, end: p.end };
  });

  const itemSequence = p.RULE('itemSequence', (): ast.SequenceType => {
    const { start } = p;
    const item = p.SUBRULE(rules.itemType);
    const occurrence = p.OPTION(() => p.CONSUME(OccurrenceIndicator).image as '?' | '*' | '+') ?? '1';
    return { item, occurrence, start, end: p.end };
  });

  const sequenceTypes = p.choiceOf(
    () => emptySequence,
    () => itemSequence,
  );
  rules.sequenceType = p.RULE('sequenceType', () => {
    p.scanWith(scanTest);
    return p.OR({ DEF: sequenceTypes, ERR_MSG: 'a type' });
  });

  const itemTypes = p.choiceOf<ast.ItemType>(
    () => atomicOrUnionType,
    () => rules.kindTest,
    () => anyItemTest,
    () => functionTest,
    () => mapTest,
    () => recordTest,
    () => arrayTest,
    () => parenthesizedItemType,
  );
  rules.itemType = p.nestingRule('itemType', () => {
    p.scanWith(scanTest);
    return p.OR({ DEF: itemTypes, ERR_MSG: 'an item type' });
  });

  const atomicOrUnionType = p.RULE('atomicOrUnionType', (): ast.AtomicOrUnionType => {
    const token = p.CONSUME(PlainName);
    return { kind: 'atomicOrUnionType', name: nameOf(token), start: token.startOffset, end: p.end };
  });

  const anyItemTest = p.RULE('anyItemTest', (): ast.AnyItemTest => {
    const start = p.CONSUME(t.item).startOffset;
    p.close(p.CONSUME(t['(']), t[')']);
    return { kind: 'anyItemTest', start, end: p.end };
  });

  const parenthesizedItemType = p.RULE('parenthesizedItemType', () => {
    const open = p.CONSUME(t['(']);
    const type = p.SUBRULE(rules.itemType);
    p.close(open, t[')']);
    return type;
  });

  /** Parses `*)`, or else what the function parses. */
  function starOr<Node>(parseTyped: () => Node): Node | null {
    if (p.tokens.peek().image !== '*') p.scanWith(scanTest);
    const parseStar = (): null => {
      p.CONSUME(t['*']);
      p.CONSUME2(t[')']);
      return null;
    };
    return p.OR({ DEF: [{ ALT: parseStar }, { ALT: parseTyped }], ERR_MSG: '`*` or a type' });
  }

  const functionTest = p.RULE('functionTest', (): ast.FunctionTest => {
    const { start } = p;
    const annotations: ast.Annotation[] = [];
    p.MANY(() => annotations.push(p.SUBRULE(rules.annotation)));
    p.CONSUME(t.function);
    const open = p.CONSUME(t['(']);
    const types = starOr(() => {
      const parameters: ast.SequenceType[] = [];
      p.MANY_SEP({ SEP: t[','], DEF: () => parameters.push(p.SUBRULE(rules.sequenceType)) });
      p.close(open, t[')']);
      p.CONSUME(t.as);
      return { parameters, result: p.SUBRULE2(rules.sequenceType) };
    });
    const { parameters = null, result = null } = types ?? {};
    return { kind: 'functionTest', annotations, parameters, result, start, end: p.end };
  });

  const mapTest = p.RULE('mapTest', (): ast.MapTest => {
    const start = p.CONSUME(t.map).startOffset;
    const open = p.CONSUME(t['(']);
    const types = starOr(() => {
      const key = p.SUBRULE(atomicOrUnionType);
      p.CONSUME(t[',']);
      const value = p.SUBRULE(rules.sequenceType);
      p.close(open, t[')']);
      return { key, value };
    });
    return { kind: 'mapTest', key: types?.key ?? null, value: types?.value ?? null, start, end: p.end };
  });

  const fieldNames = [
    { ALT: (): string => p.SUBRULE(rules.ncName).local },
    { ALT: (): string => p.SUBRULE(rules.stringLiteral).value },
  ];
  const fieldDeclaration = p.RULE('fieldDeclaration', (): ast.FieldDeclaration => {
    const { start } = p;
    const name = p.OR({ DEF: fieldNames, ERR_MSG: 'the name of a field' });
    const { end } = p;
    const optional = p.OPTION(() => p.CONSUME(t['?'])) !== undefined;
    return { name, optional, type: p.SUBRULE(rules.typeDeclaration), start, end };
  });

  // From the XQuery 4.0 drafts.
  const recordTest = p.RULE('recordTest', (): ast.RecordTest => {
    const start = p.CONSUME(t.record).startOffset;
    const open = p.CONSUME(t['(']);
    const fields: ast.FieldDeclaration[] = [];
    p.MANY_SEP({ SEP: t[','], DEF: () => fields.push(p.SUBRULE(fieldDeclaration)) });
    p.close(open, t[')']);
    return { kind: 'recordTest', fields, start, end: p.end };
  });

  const arrayTest = p.RULE('arrayTest', (): ast.ArrayTest => {
    const start = p.CONSUME(t.array).startOffset;
    const open = p.CONSUME(t['(']);
    const member = starOr(() => {
      const type = p.SUBRULE(rules.sequenceType);
      p.close(open, t[')']);
      return type;
    });
    return { kind: 'arrayTest', member, start, end: p.end };
  });
}
