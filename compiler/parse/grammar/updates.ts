import type * as ast from '../ast/index.ts';
import type { Parser } from '../engine/parser.ts';
import { scanOperand } from '../scan/operands.ts';
import { t } from '../scan/tokens.ts';
import type { Rules } from './rules.ts';

/** Update 3.0, section 5. `transform with` is among the operators. */
export function defineUpdates(p: Parser, rules: Rules): void {
  const updates = p.choiceOf<ast.Expression>(
    () => insertExpr,
    () => deleteExpr,
    () => replaceExpr,
    () => renameExpr,
    () => copyModifyExpr,
    () => updatingFunctionCall,
  );
  rules.updateExpr = p.RULE('updateExpr', () => p.OR(updates));

  const nodeOrNodes = p.wordOf('node', 'nodes');

  const insertExpr = p.RULE('insertExpr', (): ast.Insert => {
    const start = p.CONSUME(t.insert).startOffset;
    p.OR(nodeOrNodes);
    const source = p.SUBRULE(rules.exprSingle);
    const place = p.SUBRULE(insertPlace);
    return { kind: 'insert', source, place, target: p.SUBRULE2(rules.exprSingle), start, end: p.end };
  });

  const firstOrLast = (): 'first' | 'last' => {
    p.CONSUME(t.as);
    const place = p.OR2(p.wordOf('first', 'last'));
    p.CONSUME2(t.into);
    return place;
  };
  const insertPlace = p.RULE('insertPlace', () => {
    try {
      return p.OR<ast.Insert['place']>([...p.wordOf('into', 'before', 'after'), { ALT: firstOrLast }]);
    } catch (error) {
      p.recoveryFrom(error).supply(t.into, error);
      return 'into';
    }
  });

  const deleteExpr = p.RULE('deleteExpr', (): ast.Delete => {
    const start = p.CONSUME(t.delete).startOffset;
    p.OR(nodeOrNodes);
    return { kind: 'delete', target: p.SUBRULE(rules.exprSingle), start, end: p.end };
  });

  const replaceExpr = p.RULE('replaceExpr', (): ast.Replace => {
    const start = p.CONSUME(t.replace).startOffset;
    const kind = p.OPTION(() => [p.CONSUME(t.value), p.CONSUME(t.of)]) ? 'replaceValue' : 'replaceNode';
    p.CONSUME(t.node);
    const target = p.SUBRULE(rules.exprSingle);
    p.CONSUME(t.with);
    return { kind, target, replacement: p.SUBRULE2(rules.exprSingle), start, end: p.end };
  });

  const renameExpr = p.RULE('renameExpr', (): ast.Rename => {
    const start = p.CONSUME(t.rename).startOffset;
    p.CONSUME(t.node);
    const target = p.SUBRULE(rules.exprSingle);
    p.CONSUME(t.as);
    return { kind: 'rename', target, newName: p.SUBRULE2(rules.exprSingle), start, end: p.end };
  });

  const copyModifyExpr = p.RULE('copyModifyExpr', (): ast.CopyModify => {
    const start = p.CONSUME(t.copy).startOffset;
    const bindings: ast.Binding[] = [];
    p.AT_LEAST_ONE_SEP({ SEP: t[','], DEF: () => bindings.push(p.SUBRULE(copyBinding)) });
    p.CONSUME(t.modify);
    const modify = p.SUBRULE(rules.exprSingle);
    p.CONSUME(t.return);
    return { kind: 'copyModify', bindings, modify, result: p.SUBRULE2(rules.exprSingle), start, end: p.end };
  });

  const copyBinding = p.RULE('copyBinding', (): ast.Binding => {
    const { start } = p;
    const variable = { name: p.SUBRULE(rules.variableName), type: null, start, end: p.end };
    p.CONSUME(t[':=']);
    return { variable, value: p.SUBRULE(rules.exprSingle), start, end: p.end };
  });

  const updatingFunctionCall = p.RULE('updatingFunctionCall', (): ast.UpdatingFunctionCall => {
    const start = p.CONSUME(t.invoke).startOffset;
    p.CONSUME(t.updating);
    const callee = p.SUBRULE(rules.primaryExpr);
    const open = p.CONSUME(t['(']);
    const operands: ast.Expression[] = [];
    p.scanWith(scanOperand);
    p.MANY_SEP({ SEP: t[','], DEF: () => operands.push(p.SUBRULE(rules.exprSingle)) });
    p.close(open, t[')']);
    return { kind: 'invokeUpdating', callee, arguments: operands, start, end: p.end };
  });
}
