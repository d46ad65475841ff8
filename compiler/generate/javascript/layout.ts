// How astring's text is laid out: a statement stays on one line if it fits, and is otherwise broken from the outside in.
import type { State } from 'astring';
import type * as ES from 'estree';
import * as js from './estree.ts';
import {
  piecesOfText,
  type Printer,
  type Printers,
  printLiteral,
  printTemplate,
  quote,
  standard,
} from './literals.ts';

const lineWidth = 120;
/** However deep a statement lies, it gets so many columns. */
const leastWidth = 70;

/** A long list of names fills lines of its own. */
const printImport: Printer = function (node, state) {
  const { specifiers, source } = node as ES.ImportDeclaration;
  const names = specifiers.map((specifier) => {
    const imported = specifier.type === 'ImportSpecifier' && (specifier.imported as ES.Identifier).name;
    return imported === specifier.local.name ? imported : '';
  });
  if (names.includes('') || names.join(', ').length + String(source.value).length + 18 <= lineWidth)
    return standard.ImportDeclaration.call(this, node, state);
  const lines = [' '];
  for (const name of names) {
    if (lines.at(-1)!.length + name.length + 2 > lineWidth) lines.push(' ');
    lines[lines.length - 1] += ` ${name},`;
  }
  state.write(`import {\n${lines.join('\n').slice(0, -1)}\n} from ${quote(source.value as string)};`);
};

/** What else is written along with the text. */
export interface Margin {
  /** A line begins within a statement. */
  continues(state: State): void;
  /** The text has been cut back, to be written again. */
  rewinds(state: State): void;
}

function lengthOf(state: State): number {
  return (state.output as string).length;
}

function isSimple({ type }: ES.Statement): boolean {
  return /^(Expression|Continue|Break|Return|Throw)Statement$/.test(type);
}

/** The operands of a chain such as `a && b && c`, where none of them needs parentheses. */
function chainOf(node: ES.Node, operator: string): ES.Node[] {
  const isLink =
    (node.type === 'LogicalExpression' || node.type === 'BinaryExpression') && node.operator === operator;
  return isLink ? [...chainOf(node.left, operator), node.right] : [node];
}

export function layoutPrinters(margin: Margin): Printers {
  /** The length of the text at which the current line is full. */
  let limit = Infinity;
  /** Whether the current statement has proved too long. */
  let mayBreak = false;
  let blocks = 0;

  // What fits is still followed by a comma, a bracket or a brace.
  const roomAt = (state: State): number => Math.max(lineWidth - 2 - 2 * state.indentLevel, leastWidth);
  const newLine = (state: State, indentation = 0): void => {
    state.indentLevel += indentation;
    state.write(`\n${state.indent.repeat(state.indentLevel)}`);
    limit = lengthOf(state) + roomAt(state);
    margin.continues(state);
  };
  const rewind = (state: State, output: State['output']): void => {
    state.output = output;
    margin.rewinds(state);
  };
  /** Prints without a break, and takes that back if it is too long. What holds a function's body stays as it is. */
  const fits = (state: State, print: () => void): boolean => {
    const [{ output }, outer, blocksBefore, ownLimit] = [state, mayBreak, blocks, limit];
    mayBreak = false;
    print();
    mayBreak = outer;
    if (lengthOf(state) <= ownLimit || blocks > blocksBefore) return true;
    limit = ownLimit;
    rewind(state, output);
    return false;
  };
  const startLine = (state: State): void => {
    limit = lengthOf(state) + roomAt(state);
  };
  const orBroken = (state: State, print: () => void): void => {
    if (fits(state, print)) return;
    const outer = mayBreak;
    mayBreak = true;
    print();
    mayBreak = outer;
  };
  const printAll = (printers: Printers, parts: readonly ES.Node[], state: State, isBroken: boolean): void => {
    for (let i = 0; i < parts.length; i++) {
      if (i > 0) state.write(isBroken ? ',' : ', ');
      if (i > 0 && isBroken) newLine(state);
      printers[parts[i].type](parts[i], state);
    }
  };
  const fill = (printers: Printers, literals: readonly ES.Node[], state: State): void =>
    literals.forEach((literal, i) => {
      if (i > 0) state.write(',');
      const print = (space: string): void => {
        state.write(space);
        printers[literal.type](literal, state);
      };
      if (i > 0 && fits(state, () => print(' '))) return;
      if (i > 0) newLine(state);
      print('');
    });
  /** On the same line, or else each on its own. An array of literals and names fills lines. */
  const printList = (
    printers: Printers,
    parts: readonly ES.Node[],
    state: State,
    [open, close]: string,
  ): void => {
    const flat = (): void => printAll(printers, parts, state, false);
    const last = parts.at(-1);
    state.write(open);
    if (!mayBreak || !last || (parts.length === 1 && hugs(last))) flat();
    else if (!fits(state, flat)) {
      newLine(state, 1);
      if (open === '[' && parts.every(({ type }) => type === 'Literal' || type === 'Identifier'))
        fill(printers, parts, state);
      else printAll(printers, parts, state, true);
      newLine(state, -1);
    }
    state.write(close);
  };
  const statement = (type: string): Printer =>
    function (node, state) {
      startLine(state);
      orBroken(state, () => standard[type].call(this, node, state));
    };
  const chain: Printer = function (node, state) {
    const { operator, right } = node as ES.BinaryExpression | ES.LogicalExpression;
    const pieces = operator === '+' && piecesOfText(node);
    const flat = (): void =>
      pieces ? printTemplate(this, pieces, state) : standard.BinaryExpression.call(this, node, state);
    if (!mayBreak || !/^(&&|\|\||\?\?|\+)$/.test(operator) || (operator === '??' && right.type === 'Literal'))
      return flat();
    if (fits(state, flat)) return;
    const operands = chainOf(node, operator);
    // After a call that is broken itself, the rest goes on from its closing bracket.
    const { output, indentLevel } = state;
    const [first] = operands;
    if (!pieces && first.type === 'CallExpression' && !fits(state, () => this.CallExpression(first, state)))
      return flat();
    rewind(state, output);
    operands.forEach((operand, i) => {
      const isBare =
        /^(Identifier|Literal|(Call|New|Member|Unary|Array)Expression)$/.test(operand.type) ||
        (operand.type === 'BinaryExpression' && operator !== '+');
      const print = (space: string): void => {
        state.write(isBare ? space : `${space}(`);
        this[operand.type](operand, state);
        state.write(isBare ? '' : ')');
      };
      if (i > 0) state.write(` ${operator}`);
      // The pieces of a text fill lines.
      if (i > 0 && pieces && fits(state, () => print(' '))) return;
      if (i > 0) newLine(state, state.indentLevel === indentLevel ? 1 : 0);
      print('');
    });
    state.indentLevel = indentLevel;
  };

  return {
    ...standard,
    Literal: printLiteral,
    ImportDeclaration: printImport,
    ExpressionStatement: statement('ExpressionStatement'),
    VariableDeclaration: statement('VariableDeclaration'),
    ReturnStatement: statement('ReturnStatement'),
    LogicalExpression: chain,
    BinaryExpression: chain,
    BlockStatement(node, state) {
      blocks++;
      standard.BlockStatement.call(this, node, state);
    },
    ForStatement(node, state) {
      const { init, test, update, body } = node as ES.ForStatement;
      const [{ id, init: first }] = (init as ES.VariableDeclaration).declarations;
      const parts = [js.assignment(id as ES.Identifier, first!), test!, update];
      const printHead = (isBroken: boolean): void => {
        if (isBroken) newLine(state, 1);
        state.write('let ');
        parts.forEach((part, i) => {
          if (i > 0) state.write(isBroken ? ';' : '; ');
          if (part && i > 0 && isBroken) newLine(state);
          if (part) this[part.type](part, state);
        });
        if (isBroken) newLine(state, -1);
        state.write(') ');
      };
      startLine(state);
      state.write('for (');
      if (!fits(state, () => printHead(false))) printHead(true);
      this[body.type](body, state);
    },
    ForOfStatement(node, state) {
      const { left, right, body } = node as ES.ForOfStatement;
      const [{ id }] = (left as ES.VariableDeclaration).declarations;
      startLine(state);
      state.write('for (const ');
      this[id.type](id, state);
      state.write(' of ');
      orBroken(state, () => this[right.type](right, state));
      state.write(') ');
      this[body.type](body, state);
    },
    ArrowFunctionExpression(node, state) {
      // Its temporaries may have gone since it was built.
      const { params, body } = node as ES.ArrowFunctionExpression;
      const arrow = body.type === 'BlockStatement' ? js.arrow(params as ES.Identifier[], body.body) : node;
      standard.ArrowFunctionExpression.call(this, arrow, state);
    },
    IfStatement(node, state) {
      const { test, consequent, alternate } = node as ES.IfStatement;
      const [only, more] = (consequent as ES.BlockStatement).body;
      startLine(state);
      state.write('if (');
      const room = limit;
      orBroken(state, () => this[test.type](test, state));
      state.write(') ');
      // A lone simple statement needs no braces, if it is on the same line.
      const { output } = state;
      if (only && !more && !alternate && isSimple(only) && limit === room && !isElse.has(node)) {
        this[only.type](only, state);
        if (lengthOf(state) <= room) return;
        rewind(state, output);
      }
      this.BlockStatement(consequent, state);
      if (!alternate) return;
      state.write(' else ');
      isElse.add(alternate);
      this[alternate.type](alternate, state);
    },
    ConditionalExpression(node, state) {
      const flat = (): void => standard.ConditionalExpression.call(this, node, state);
      const { test, consequent, alternate } = node as ES.ConditionalExpression;
      if (!mayBreak || /^(Conditional|Assignment|Yield)/.test(test.type)) return flat();
      if (fits(state, flat)) return;
      this[test.type](test, state);
      newLine(state, 1);
      state.write('? ');
      this[consequent.type](consequent, state);
      newLine(state);
      state.write(': ');
      this[alternate.type](alternate, state);
      state.indentLevel--;
    },
    CallExpression(node, state) {
      const { callee, arguments: args } = node as ES.CallExpression;
      if (!mayBreak || (callee.type !== 'Identifier' && callee.type !== 'MemberExpression'))
        return standard.CallExpression.call(this, node, state);
      this[callee.type](callee, state);
      printList(this, args, state, '()');
    },
    ArrayExpression(node, state) {
      printList(this, (node as ES.ArrayExpression).elements as ES.Node[], state, '[]');
    },
    ObjectExpression(node, state) {
      printList(this, (node as ES.ObjectExpression).properties, state, '{}');
    },
    Property(node, state) {
      const { key, value, computed } = node as ES.Property;
      const isShort =
        !computed && key.type === 'Identifier' && value.type === 'Identifier' && key.name === value.name;
      standard.Property.call(this, { ...(node as ES.Property), shorthand: isShort }, state);
    },
  };
}

/** The `if` statements that follow an `else`. */
const isElse = new WeakSet<ES.Node>();

/** Whether the only part of a list is better broken within its brackets than put on a line of its own. */
function hugs(part: ES.Node): boolean {
  if (part.type === 'CallExpression') return part.arguments.length === 1 && hugs(part.arguments[0]);
  return part.type === 'ArrayExpression' || part.type === 'ObjectExpression' || part.type === 'Literal';
}
