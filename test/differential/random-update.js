import { attributeNames, elementNames, namespaces } from './random-document.js';

const prolog = Object.entries(namespaces)
  .map(([prefix, uri]) => `declare namespace ${prefix} = "${uri}";\n`)
  .join('');

const strings = [
  '"s"',
  '""',
  '" "',
  '"&lt;&amp;"',
  '">"',
  '"]]"',
  '"&#13;&#10;"',
  '"é"',
  '7',
  '(1, 2)',
  '()',
];
const neighbours = {
  element: ['.', '.', '*[1]', '*[last()]', 'following-sibling::*[1]', 'preceding-sibling::*[1]'],
  child: [
    '.',
    '.',
    'node()[1]',
    'node()[last()]',
    'following-sibling::node()[1]',
    'preceding-sibling::node()[1]',
  ],
  text: ['text()[1]', 'text()[last()]', 'following-sibling::text()[1]'],
  attribute: ['@*:x', '@*:y'],
  other: ['comment()[1]', 'processing-instruction()[1]'],
};

/**
 * A query that updates its input, or returns a modified copy of it. Updates gather around one element and its
 * neighbours, where they interact. They stay below the root element, so the outcome is always a document.
 */
export function randomUpdate({ below, chance, pick }) {
  let variables = 0;
  const fresh = () => `$v${variables++}`;
  const list = (most, make) => `(${Array.from({ length: 1 + below(most) }, make).join(',\n')})`;
  const name = (locals) => `${chance(0.25) ? pick(['p:', 'q:']) : ''}${pick(locals)}`;

  const newName = (locals) =>
    chance(0.15)
      ? `QName("${pick(Object.values(namespaces))}", "${pick(['p:', 'n:'])}n")`
      : `"${name(locals)}"`;
  const string = (focus) =>
    chance(0.2) ? pick([`string(${focus})`, `count(${focus}/node())`]) : pick(strings);
  const attribute = (focus) =>
    chance(0.2)
      ? `${focus}/@*:x`
      : `attribute ${name([...attributeNames, 'z', 'w', 'v'])} {${string(focus)}}`;

  function content(focus, depth) {
    return pick([
      () => `<${name(elementNames)}/>`,
      () => `<n z="1">t<${name(elementNames)}/></n>`,
      () => `<n xmlns="urn:q"><a/></n>`,
      () => `<${pick(['n', 'p:n'])} xmlns:o="urn:o"/>`,
      () => `<n>{${focus}/node()}</n>`,
      () => `element {${newName(['n'])}} {${focus}/@*:y}`,
      () => string(focus),
      () => `text {${string(focus)}}`,
      () => pick(['<!--new-->', '<?new one?>', 'document {"d", <d/>}']),
      () => `${focus}/${pick([...neighbours.child, ...neighbours.text, 'node()'])}`,
      () => (depth > 0 ? `(${copy(focus, depth - 1)})` : focus),
    ])();
  }

  function primitive(focus, depth, isRoot) {
    const nodes = () => list(2, () => content(focus, depth));
    const on = (kinds, update) => {
      const target = fresh();
      const kind = pick(kinds);
      const staysInside = (path) => !path.includes('sibling') && !(kind === 'child' && path === '.');
      const path = pick(isRoot ? neighbours[kind].filter(staysInside) : neighbours[kind]);
      return `for ${target} in ${focus}/${path} return ${update(target)}`;
    };
    const children = ['child', 'child', 'text', 'other'];
    return pick([
      () => on([...children, 'attribute'], (target) => `delete node ${target}`),
      () => on(children, (target) => `insert nodes ${nodes()} before ${target}`),
      () => on(children, (target) => `insert nodes ${nodes()} after ${target}`),
      () =>
        on(
          ['element'],
          (target) => `insert nodes ${nodes()} ${pick(['as first', 'as last', ''])} into ${target}`,
        ),
      () => on(['element'], (target) => `insert nodes ${attribute(focus)} into ${target}`),
      () => on(children, (target) => `replace node ${target} with ${nodes()}`),
      () => on(['attribute'], (target) => `replace node ${target} with ${list(2, () => attribute(focus))}`),
      () => on(Object.keys(neighbours), (target) => `replace value of node ${target} with ${string(focus)}`),
      () => on(['element'], (target) => `rename node ${target} as ${newName(elementNames)}`),
      () => on(['attribute'], (target) => `rename node ${target} as ${newName([...attributeNames, 'z'])}`),
    ])();
  }

  function updates(root, depth) {
    return list(2, () => {
      if (chance(0.15)) return list(3, () => primitive(root, depth, true));
      const focus = fresh();
      const test = pick(['*', '*', '*', `*:${pick(elementNames)}`, name(elementNames), '*[@*]', '*[text()]']);
      const elements = pick([
        `(${root}//${test})[${pick([1, 2, 3, 'last()'])}]`,
        `(${root}//${test})[1]`,
        `${root}/${test}`,
        `${root}//${test}`,
      ]);
      const body = list(3, () => primitive(focus, depth, false));
      const condition = pick([`${focus}/@*:x`, `${focus}/*`, `${focus} = "1"`]);
      return `for ${focus} in ${elements} return ${chance(0.2) ? `if (${condition}) then () else ` : ''}${body}`;
    });
  }

  function copy(source, depth) {
    const variable = fresh();
    const original = depth > 0 && chance(0.2) ? `(${copy(source, depth - 1)})` : source;
    return `copy ${variable} := ${original} modify ${updates(variable, depth)} return ${variable}`;
  }

  /** Counting shows what serializing hides: text nodes that are empty, or that were left side by side. */
  const counted = (element) => `let $r := ${element} return <out nodes="{count($r//node())}">{$r}</out>`;
  const inPlace = chance(0.55);
  const body = inPlace
    ? `let $r := /* return ${updates('$r', 1)}`
    : pick([
        () => copy('/*', 1),
        () => counted(copy('/*', 1)),
        () => `copy $d := . modify (let $r := $d/* return ${updates('$r', 1)}) return $d`,
        () => `<out>{for $e in /*/* return ${copy('$e', 0)}}</out>`,
      ])();
  return { query: prolog + body, inPlace };
}
