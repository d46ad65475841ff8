type Example = readonly [purpose: string, command: string];

const search: Example = [
  'Find the test dependencies of all poms',
  `find -e '//dependency[scope = "test"]' . --input-namespaces`,
];
const preview: Example = ['See what an edit would change', `run -e 'delete nodes //@debug' src --diff`];
const compile: Example = ['Compile each name.xq under src to name.js', 'build src'];

const examples = new Map<string, readonly Example[]>([
  ['xqup', [search, preview, compile]],
  [
    'find',
    [
      search,
      ['Print values, one to a line', `find -e '//@Version' . --include '*.csproj' --format values`],
      [
        'Fail if a rule finds anything, and say why',
        `find -e '//img[not(@alt)] ! map { "node": ., "message": "no alt text" }' . --check`,
      ],
    ],
  ],
  [
    'run',
    [
      ['Print a result', `run -e 'count(//dependency)' pom.xml --input-namespaces`],
      preview,
      [
        'Set a value in place',
        `run -e 'replace value of node /*/version with $v' pom.xml --var v=2.0 --input-namespaces -i`,
      ],
      [
        'Make two edits, one after the other',
        `run -e 'delete nodes //old' -e 'delete nodes //list[not(*)]' . --gitignore -i`,
      ],
    ],
  ],
  [
    'build',
    [compile, ['Build into another folder, again on each change', 'build src --out-dir out --watch']],
  ],
  ['check', [['Report the errors of all queries under src', 'check src']]],
  ['explain', [['See how a path is compiled', `explain -e '//item[@id = "a"]' --js`]]],
]);

/** What follows the help of a command. */
export function examplesOf(command: string): string {
  const lines = examples.get(command)?.map(([purpose, text]) => `  # ${purpose}\n  xqup ${text}`);
  return lines ? `\nExamples:\n${lines.join('\n\n')}` : '';
}
