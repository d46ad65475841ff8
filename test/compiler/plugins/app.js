import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { builtPackage } from '../../built-package.js';
import { create, importing, inEmptyFolders, library } from '../cli/command.js';

/** Runs each test of a suite in an empty folder of a project that has the built package installed. */
export function inApps() {
  inEmptyFolders(async () => (await builtPackage()).project);
}

export function node(args, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  return { status, stdout, stderr };
}

/** Starts `node --watch`. Gives a function that changes files until a text is printed, and one that ends it. */
export function watching(args) {
  const child = spawn(process.execPath, ['--watch', ...args]);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  async function until(changes, text) {
    output = '';
    // The watcher may not be ready yet.
    for (let waited = 0; !output.includes(text); waited += 50) {
      if (waited > 30_000) throw new Error(`"${text}" is not in:\n${output}`);
      if (waited % 3000 === 0) create(changes);
      await setTimeout(50);
    }
  }
  return { until, stop: () => child.kill() && once(child, 'exit') };
}

/** The same test app with `require` for its imports. */
export function asCommonJs(code) {
  return code
    .replace(/import (\w+)(?:, \{(.*?)\})? from/g, 'import { default: $1, $2 } from')
    .replace(
      /import (.*) from (.*);/g,
      (_, names, from) => `const ${names.replace(' as', ':')} = require(${from});`,
    );
}

export const rates = (rate) =>
  library(
    'rates',
    `\ndeclare function rates:per-item($count as xs:integer) {\n  ${rate}\n    idiv $count\n};`,
  );

/** Prints `<a n="2" price="5"/>`, and then the stack of an error in line 4 of rates.xqm, called from line 4 of price.xq. */
export const pricing = {
  'app.js': `import { parseXml, serialize } from 'xqup/runtime';
    import update from './src/price.xq';
    const document = parseXml('<a n="2" price="0"/>');
    update(document);
    console.log(serialize(document));
    try {
      update(parseXml('<a n="0" price="0"/>'));
    } catch (error) {
      console.log(error.file, error.line, error.stack);
    }`,
  'src/price.xq': `${importing('rates', '../lib é/rates.xqm')}
    for $a in /a
    return replace value of node $a/@price
      with rates:per-item(xs:integer($a/@n))`,
  'lib é/rates.xqm': rates(10),
};

export const schema = (declarations) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${declarations}</xs:schema>`;

/** Prints `true 8`, if the library knows that its argument may be typed. */
export const validating = {
  'app.js': `import { transform as a } from './a.xq';
    import { transform as b } from './sub/b.xq';
    console.log(a('<quantity>1</quantity>'), b('<quantity>7</quantity>'));`,
  'a.xq': `import schema "" at "main.xsd"; ${importing('m', 'm.xq')} m:is-integer(validate { /* })`,
  'sub/b.xq': 'import schema "" at "../main.xsd"; data(validate { /* }) + 1',
  'm.xq': library('m', 'declare function m:is-integer($e as element()) { data($e) instance of xs:integer };'),
  'main.xsd': schema('<xs:include schemaLocation="part.xsd"/>'),
  'part.xsd': schema('<xs:element name="quantity" type="xs:integer"/><xs:element name="inTheTables"/>'),
};
