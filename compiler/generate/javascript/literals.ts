// How strings, patterns and the sums of strings are spelled, so that no text of a query becomes code.
import { GENERATOR, type State } from 'astring';
import type * as ES from 'estree';

export type Printer = (this: Printers, node: ES.Node, state: State) => void;
export type Printers = Record<string, Printer>;

export const standard = GENERATOR as unknown as Printers;

/**
 * An engine counts U+2028 and U+2029 as line ends even inside a string, and tools that read source maps do not agree.
 * `</script` and `<!--` would end or upset a script element in which the module is inlined.
 */
const unsafeInLiteral = /[\u2028\u2029]|<(?=\/script|!--)/gi;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function quote(text: string): string {
  if (/^[\w :$@(),.-]*$/.test(text)) return `"${text}"`;
  const quoted = JSON.stringify(text).replace(unsafeInLiteral, escape);
  return text.includes('"') && !text.includes("'")
    ? `'${quoted.slice(1, -1).replaceAll('\\"', '"')}'`
    : quoted;
}

export const printLiteral: Printer = function (node, state) {
  const { value } = node as ES.Literal;
  if (typeof value === 'string') state.write(quote(value));
  else if (value instanceof RegExp) state.write(String(value).replace(unsafeInLiteral, escape));
  else standard.Literal.call(this, node, state);
};

/** Of a sum with a string literal in it, all the operands are strings. Adjacent literals come as one text. */
export function piecesOfText(node: ES.Node): (string | ES.Node)[] | undefined {
  const operandsOf = (part: ES.Node): ES.Node[] =>
    part.type === 'BinaryExpression' && part.operator === '+'
      ? [...operandsOf(part.left), ...operandsOf(part.right)]
      : [part];
  const pieces: (string | ES.Node)[] = [];
  for (const operand of operandsOf(node)) {
    if (operand.type !== 'Literal' || typeof operand.value !== 'string') pieces.push(operand);
    else pieces.push(typeof pieces.at(-1) === 'string' ? pieces.pop() + operand.value : operand.value);
  }
  return pieces.some((piece) => typeof piece === 'string') ? pieces : undefined;
}

export function printTemplate(printers: Printers, pieces: readonly (string | ES.Node)[], state: State): void {
  state.write('`');
  for (const piece of pieces) {
    if (typeof piece === 'string') {
      const text = JSON.stringify(piece).slice(1, -1).replace(unsafeInLiteral, escape);
      state.write(
        text.replace(/\\.|`|\$\{/g, (part) => (part === '\\"' ? '"' : part[0] === '\\' ? part : `\\${part}`)),
      );
    } else {
      const isCast = piece.type === 'CallExpression' && (piece.callee as ES.Identifier).name === 'String';
      const value = isCast ? piece.arguments[0] : piece;
      state.write('${');
      printers[value.type](value, state);
      state.write('}');
    }
  }
  state.write('`');
}
