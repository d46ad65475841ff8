/** Three significant digits, or all those before the point. */
export function figure(value) {
  return value >= 999.5 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3);
}

/**
 * Prints a Markdown table's head, and returns a function that prints a row, so that a long run shows each as it
 * comes. `names` are the first column's cells, which set its width; figures in the others line up on the right.
 */
export function startTable(print, title, headings, names) {
  const widths = headings.map((heading) => Math.max(heading.length, 7));
  widths[0] = Math.max(widths[0], ...names.map((name) => name.length));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  const printRow = (cells) =>
    print(`| ${cells.map((cell, column) => pad(cell ?? '', column)).join(' | ')} |`);
  print(`\n${title}\n`);
  printRow(headings);
  printRow(widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':')));
  return printRow;
}

export function printTable(print, title, headings, rows) {
  const names = rows.map(([name]) => name);
  const printRow = startTable(print, title, headings, names);
  for (const row of rows) printRow(row);
}

export function verdict(isMet) {
  return isMet ? 'met' : 'MISSED';
}
