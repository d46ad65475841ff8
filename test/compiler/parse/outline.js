import { SourceFile } from '../../../compiler/diagnostics/source-file.ts';
import { parseModule } from '../../../compiler/parse/index.ts';

export function parse(text) {
  return parseModule(new SourceFile('query.xq', text));
}

export function errorOf(text) {
  try {
    parse(text);
  } catch (error) {
    return error;
  }
  throw new Error(`${text} was accepted`);
}

/** A tree on one line, without offsets and without fields that are null, false or empty. */
export function outline(node) {
  if (typeof node !== 'object') return String(node);
  if (Array.isArray(node)) return node.map(outline).join(' ');
  if ('local' in node) {
    const qualifier = node.uri !== null ? `Q{${node.uri}}` : node.prefix !== null ? `${node.prefix}:` : '';
    return node.kind === 'wildcard' && node.local ? `*:${node.local}` : qualifier + (node.local ?? '*');
  }
  if (node.kind === 'stringLiteral' || node.kind === 'literalText') return JSON.stringify(node.value);
  if (node.kind === 'integerLiteral') return node.text;
  if (node.kind === 'variableReference') return `$${outline(node.name)}`;
  if (node.kind === 'nameTest') return outline(node.name);
  if (node.kind === 'axisStep' && node.predicates.length === 0) return `${node.axis}::${outline(node.test)}`;
  const parts = Object.entries(node)
    .filter(
      ([key, value]) =>
        key !== 'start' && key !== 'end' && value !== null && value !== false && value.length !== 0,
    )
    .map(([key, value]) => (value === true ? key : outline(value)));
  return node.kind ? `(${parts.join(' ')})` : parts.join(' ');
}
