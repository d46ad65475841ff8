/** The xqDoc tags that JSDoc has under another name. */
const renamedTags: ReadonlyMap<string, string> = new Map([
  ['return', 'returns'],
  ['error', 'throws'],
]);

/** The lines of an xqDoc comment, without the colons in its margin and the indentation that they share. */
export function documentationLines(comment: string): string[] {
  const [first, ...others] = comment.split(/\r\n?|[\n\u2028\u2029]/);
  const rest = others.map((line) => line.replace(/^\s*:(?!:)/, '').trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const text = [first.trim(), ...rest.map((line) => line.slice(margin))].join('\n').trim();
  return text ? text.split('\n') : [];
}

/**
 * A JSDoc comment and its line end, or nothing. `parameters` gives the JavaScript name of each parameter, and
 * `tags` are more lines for the end.
 */
export function jsDoc(
  comment: string | undefined,
  parameters: ReadonlyMap<string, string> = new Map(),
  tags: readonly string[] = [],
): string {
  const lines = [...documentationLines(comment ?? ''), ...tags].map((line) =>
    line
      .replace(
        /^@param\s+\$?(?:[^\s:]+:(?=\S))?(\S+)/,
        (_, name: string) => `@param ${parameters.get(name) ?? name}`,
      )
      .replace(/^@(\w+)/, (_, tag: string) => `@${renamedTags.get(tag) ?? tag}`)
      .replaceAll('*/', '*\\/'),
  );
  if (lines.length === 0) return '';
  // TypeScript obeys a directive such as @ts-ignore on the last line of a comment.
  if (lines.length === 1 && !lines[0].includes('@')) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
