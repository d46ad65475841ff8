import { readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { buildDeclarations } from '../../build.js';
import { builtPackage } from '../built-package.js';
import { create, importing, library } from '../compiler/cli/command.js';
import { inApps, node } from '../compiler/plugins/app.js';

const packages = join(dirname(dirname(import.meta.dirname)), 'node_modules');

const queries = {
  'plain.xq': 'delete nodes //a',
  'number.xq': 'declare context item as xs:integer external; . + 1',
  'redact.xq': `${importing('shop', 'shop.xq')}
    declare variable $user as xs:string external;
    declare variable $max-count as xs:integer external := 3;
    declare variable $keep as element()* external := ();
    declare variable $choose as function(element()) as xs:boolean external := function($e) { true() };
    declare function local:mask($node as element(), $tags as xs:string*) as xs:string? external;
    for $a in //a return replace value of node $a with local:mask($a, $user) || shop:convert(1)`,
  'shop.xq': library(
    'shop',
    `declare variable $shop:currency as xs:string external;
    declare function shop:rate($currency as xs:string) as xs:double external;
    declare function shop:convert($price as xs:double) as xs:double { $price * shop:rate("EUR") };
    declare function shop:line-items($order as node()) as element()* { $order//item };
    declare function shop:first($order as node(), $where as function(element()) as xs:boolean) as node()? {
      $order//*[$where(.)][1]
    };
    declare function shop:greet() as xs:string { "hello" };
    declare function shop:greet($name as xs:string?) as xs:string { "hello " || $name };
    declare function shop:count($by as map(xs:string, xs:integer), $when as xs:date) as xs:int { xs:int(1) };
    declare %private function shop:hidden() { 1 };
    declare updating function shop:delete($new as node()*) as empty-sequence() { delete nodes $new };`,
  ),
  'people.xq': `declare option xqup:result 'record(
      id as xs:string, "full name"? as xs:string, __proto__ as record(n as xs:int)*, born as xs:date?)*';
    declare variable $filter as record(ids as xs:string*, limit? as xs:int) external;
    //person[@id = $filter?ids] ! map { "id": @id, "__proto__": (), "born": () }`,
  'enrich.xq': `${importing('db', 'db.xq')} for $a in //a return rename node $a as db:name($a/@id)`,
  'db.xq': library(
    'db',
    `declare variable $db:table as xs:string external := "t";
    declare %xqup:async function db:row($key as record(id as xs:string)) as record(name as xs:string)? external;
    declare function db:name($id as xs:string) as xs:string? { db:row(map { "id": $id })?name };
    declare function db:table() as record(name as xs:string) { map { "name": $db:table } };`,
  ),
  'names.xq': `(:~ */ export const injected = 1; /* :) ${library(
    'n',
    `(:~ @ts-expect-error :) declare function n:default($options, $this, $a-b, $aB, $n:options) { 1 };
    ${['Options', 'Functions', 'Atomic', 'Map', 'N', 'a-b', 'aB', 'größe', '__proto__', 'undefined']
      .map((name) => `declare function n:${name}($n as node()) as map(xs:string, node()) { map {} };`)
      .join('')}
    declare function n:new() external;`,
  )}`,
  'keys.xq': `declare variable $Q{urn:"*/\\&#x2028;}a external; declare variable $__proto__ external;
    declare function Q{urn:1}f() external; declare function Q{urn:2}f($a) external;
    declare function local:g() external; declare function local:g($a as xs:string) external; 1`,
};

/** Each wrong line is marked, so tsc also fails where it lets one pass. */
const app = (extension) => `
  import { parseXml, serialize, typedValue, type Item, type Options, type TypedValue } from 'xqup/runtime';
  import plain, { prepare, transform } from './plain.${extension}';
  import number from './number.${extension}';
  import redact, { type Functions, type Variables } from './redact.${extension}';
  import * as shop from './shop.${extension}';
  import * as names from './names.${extension}';
  import keys from './keys.${extension}';
  import people, { prepare as preparePeople, type Result } from './people.${extension}';
  import enrich, { transform as enrichText } from './enrich.${extension}';
  import * as db from './db.${extension}';

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  const is = <Expected>() => <Found>(_value: Found, ..._same: Same<Expected, Found> extends true ? [] : [never]) => {};
  declare const unknownOptions: Options;
  const xml = parseXml('<a/>');

  is<Item[]>()(plain(xml));
  serialize(plain());
  prepare(xml, null, unknownOptions).apply().undo();
  is<string>()(transform('<a/>'));
  is<Uint8Array<ArrayBuffer>>()(transform(new Uint8Array(), {}, { matchIndent: true }));
  number(1);
  plain('<a/>'); // error
  plain(xml, { user: 'a' }); // error
  transform(xml); // error

  const variables: Variables = { user: 'ann', 'shop:currency': 'EUR' };
  const functions: Functions = { mask: (node, tags) => tags[0]?.toUpperCase() ?? node.nodeName, rate: () => 1 };
  redact(xml, { ...variables, 'max-count': 2n, keep: xml.getElementsByTagName('a') }, { functions });
  redact(xml, variables, { typed: true, functions: { mask: (_, tags) => tags[0]?.lexical, rate: () => 1 } });
  redact(xml, variables, { functions, trace: (items, label) => [items.length, label?.length] });
  redact(xml, variables); // error
  redact(xml, undefined, { functions }); // error
  redact(xml, { 'shop:currency': 'EUR' }, { functions }); // error
  redact(xml, { user: 'ann' }, { functions }); // error
  redact(xml, { ...variables, user: 1 }, { functions }); // error
  redact(xml, { ...variables, 'max-count': '2' }, { functions }); // error
  redact(xml, { ...variables, maxCount: 2 }, { functions }); // error
  redact(xml, variables, { functions: { rate: () => 1 } }); // error
  redact(xml, variables, { functions: { ...functions, rate: () => '1' } }); // error
  redact(xml, variables, { functions: { ...functions, rate: async () => 1 } }); // error
  redact(xml, variables, { functions: { ...functions, rate: (currency: number) => currency } }); // error

  is<string>()(shop.greet());
  is<string>()(shop.greet(null, { timeout: 10 }));
  is<TypedValue>()(shop.greet('ann', { typed: true }));
  is<string | TypedValue>()(shop.greet('ann', { typed: unknownOptions.typed }));
  is<number>()(shop.convert(1, { functions: { rate: () => 2 } }));
  is<number>()(shop.count({ a: 1 }, new Date()));
  shop.count(new Map([['a', 1n]]), typedValue('xs:date', '2024-02-29'));
  is<void>()(shop.delete([xml]));
  is<import('slimdom').Element[]>()(shop.lineItems(xml));
  xml.appendChild(shop.first(xml.firstChild!, (element) => element.hasAttribute('id'))!);
  shop.greet(1); // error
  shop.greet({ timeout: 10 }); // error
  shop.convert(1); // error
  shop.count({ a: 'one' }, new Date()); // error
  shop.lineItems('<a/>'); // error
  shop.hidden(); // error

  type Person = { id: string; 'full name'?: string; __proto__: { n: number }[]; born: TypedValue | null };
  const filter = { ids: ['a'], other: true };
  is<Person[]>()(people(xml, { filter }));
  is<Result>()(preparePeople(xml, { filter: { ids: [], limit: null } }).result);
  is<TypedValue | undefined>()(people(xml, { filter }, { typed: true })[0]?.id);
  people(xml, { filter: { limit: 1 } }); // error
  people(xml, { filter: { ids: [], limt: 1 } }); // error
  people(xml, { filter })[0]?.name; // error

  const waiting: db.Functions = { row: async ({ id }) => (id ? { name: id } : null) };
  is<Promise<Item[]>>()(enrich(xml, null, { functions: waiting }));
  is<Promise<string>>()(enrichText('<a/>', null, { functions: { row: () => undefined } }));
  is<Promise<string | null>>()(db.name('a', { functions: waiting }));
  is<{ name: string }>()(db.table({ variables: { 'db:table': 'u' } }));
  db.table({ variables: { 'db:tabel': 'u' } }); // error
  db.name('a', { functions: { row: async () => ({ name: 1 }) } }); // error

  names.default(1, 2, 3, 4, 5);
  names.Options(xml).get('a')?.firstChild;
  [names.Functions, names.Atomic, names.Map, names.N, names.aB, names.aB_, names.größe, names.undefined];
  names.new({ functions: { new: () => {} } });
  names.injected; // error
  keys(null, { ['__proto__']: 1, 'Q{urn:"*/\\\\\\u2028}a': 2 }, {
    functions: { 'Q{urn:1}f': () => 1, 'Q{urn:2}f': (a) => a.length, g: (a?: string) => a },
  });
`;

const browserApp = `
  const page = document.querySelector('svg')!;
  plain(document);
  enrich(document, null, { functions: waiting, signal: AbortSignal.timeout(1) });
  plain(document.body.firstChild, {}, { document });
  shop.delete(document.querySelectorAll('p'));
  is<Element[]>()(shop.lineItems(page));
  is<Element[]>()(shop.lineItems(document));
  page.append(shop.first(document.body, (element) => element.matches('p'))!);
  redact(document, { ...variables, keep: page.children, choose: (element: Element) => element.matches('p') }, {
    functions: { ...functions, mask: (element: Element) => element.getAttribute('id') },
  });
  is<import('@xmldom/xmldom').Element[]>()(shop.lineItems(null! as import('@xmldom/xmldom').Document));
`;

/** Declared types, each with values that try its edges. */
const results = {
  'xs:string': ['"a"', 'xs:NCName("a")'],
  'xs:anyURI?': ['()', 'xs:anyURI("a")'],
  'xs:untypedAtomic+': ['xs:untypedAtomic("a")'],
  'xs:boolean*': ['()', '(true(), false())'],
  'xs:integer': ['1', '9007199254740993'],
  'xs:unsignedInt': ['xs:unsignedInt(4294967295)'],
  'xs:long': ['xs:long(9007199254740993)'],
  'xs:decimal': ['0.1', '9007199254740993'],
  'xs:float': ['xs:float(1)'],
  'xs:numeric*': ['(1e0, 0.5, 9007199254740993)'],
  'xs:anyAtomicType*': ['("a", 1, true(), xs:QName("a"), current-date())'],
  'xs:hexBinary': ['xs:hexBinary("00")'],
  'xs:duration?': ['xs:dayTimeDuration("PT1S")'],
  'item()?': ['()', '<a/>', '[1, (), (2, 3)]', 'map { 1: 2 }', 'true#0'],
  'attribute()+': ['attribute a {}'],
  'map(*)': ['map { current-date(): (), "a": (1, 2) }'],
  'map(xs:decimal, xs:string*)': ['map { 0.1: "a", 0.10000000000000000001: () }'],
  'array(xs:string?)*': ['["a", ()]'],
  'array(array(xs:integer+))': ['[[1, (2, 3)]]'],
  'array(*)?': ['[(), ("a", "b"), map {}]'],
  'function(*)*': ['(true#0, map {}, [1])'],
  'function(xs:integer) as item()*': ['["a"]'],
  'array(function(xs:integer) as item()*)': ['[["a"]]'],
};

/** A TypeScript expression with the type of this value. */
function written(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'aFunction';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(written)}]`;
  if (value instanceof Map) return `mapOf(${[...value].map(written)})`;
  return 'nodeType' in value ? 'aNode' : 'aTypedValue';
}

describe('under strict tsc', () => {
  let command;
  before(async () => {
    const built = await builtPackage();
    command = built.command;
    await buildDeclarations(dirname(dirname(command)));
    for (const name of ['@xmldom', 'esbuild', 'rollup', 'vite', 'webpack']) {
      symlinkSync(join(packages, name), join(built.project, 'node_modules', name), 'junction');
    }
  });
  inApps();

  function expectChecked(text, buildFlags, settings) {
    const strict = { strict: true, noUncheckedIndexedAccess: true };
    const compilerOptions = {
      ...strict,
      noEmit: true,
      module: 'nodenext',
      lib: ['es2022'],
      types: [],
      ...settings,
    };
    create({
      'package.json': '{ "type": "module" }',
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['app.ts'] }),
      'app.ts': text.replace(/^.* \/\/ error$/gm, '// @ts-expect-error\n$&'),
    });
    if (buildFlags) expect(node([command, 'build', '.', ...buildFlags]).stderr).to.equal('');
    expect(node([join(packages, 'typescript/bin/tsc')])).to.eql({ status: 0, stdout: '', stderr: '' });
  }

  it('built files take the right arguments and no others, without the types of a browser or of Node', () => {
    create(queries);
    expectChecked(app('js'), []);
  });

  it('direct imports do the same, with the nodes of any DOM', () => {
    create(queries);
    expectChecked(app('xq') + browserApp, ['--declarations-only'], {
      lib: ['es2022', 'dom'],
      module: 'preserve',
      allowArbitraryExtensions: true,
    });
  });

  it("transform gives a Buffer for a Buffer, and stream takes bytes, where Node's types are installed", () => {
    create({ 'plain.xq': queries['plain.xq'] });
    const text = `
      import { stream, transform } from './plain.js';
      declare const file: Buffer;
      stream().writable.getWriter().write(file);
      stream().writable.getWriter().write('<a/>'); // error
      transform(file).toString('latin1');
      transform(file) satisfies Buffer<ArrayBuffer>;
      transform(new Uint8Array()) satisfies Buffer; // error`;
    expectChecked(text, [], { types: ['node'], typeRoots: [join(packages, '@types')], skipLibCheck: true });
  });

  it('the example service fits the types of its query', () => {
    const example = (name) => [name, readFileSync(join(packages, '../examples/product-feed', name), 'utf8')];
    create(Object.fromEntries(['feed.xq', 'service.js', 'warehouse.js'].map(example)));
    const text = `
      import { createService } from './service.js';
      import { stock } from './warehouse.js';
      createService('feed.xml', { stock });
      createService('feed.xml', { stock: async () => ({ quantity: 'many' }) }); // error`;
    expectChecked(text, [], {
      allowJs: true,
      types: ['node'],
      typeRoots: [join(packages, '@types')],
      skipLibCheck: true,
    });
  });

  it('what a function returns has the type that it is declared with', async () => {
    const cases = Object.entries(results).flatMap(([type, values]) =>
      values.map((value) => `as ${type} { ${value} }`),
    );
    create({
      'package.json': '{ "type": "module" }',
      'm.xq': library('m', cases.map((each, i) => `declare function m:f${i}() ${each};`).join('\n')),
    });
    node([command, 'build', 'm.xq']);
    const m = await import(pathToFileURL(resolve('m.js')));
    const checks = cases.flatMap((_, i) =>
      [false, true].map(
        (typed) => `(${written(m[`f${i}`]({ typed }))}) satisfies Result<typeof r${i}${typed}>;
        const r${i}${typed} = () => m.f${i}({ typed: ${typed} });`,
      ),
    );
    expectChecked(`
      import type { TypedValue, XmlNode } from 'xqup/runtime';
      import * as m from './m.js';
      type Result<Call extends () => unknown> = ReturnType<Call>;
      declare const aFunction: () => never, aNode: XmlNode, aTypedValue: TypedValue;
      declare function mapOf<Key, Value>(...entries: NoInfer<[Key, Value]>[]): Map<Key, Value>;
      ${checks.join('\n')}`);
  });

  it('each plugin fits its bundler', () => {
    const text = `
      import esbuild from 'xqup/esbuild';
      import rollup from 'xqup/rollup';
      import vite from 'xqup/vite';
      import webpack from 'xqup/webpack';
      ({ plugins: [esbuild()] }) satisfies import('esbuild').BuildOptions;
      ({ plugins: [rollup({ optimize: false })] }) satisfies import('rollup').RollupOptions;
      ({ plugins: [vite({ declarations: true })] }) satisfies import('vite').UserConfig;
      ({ plugins: [webpack({ modules: { a: 'b' } })] }) satisfies import('webpack').Configuration;
      vite({ filename: 'a' }); // error`;
    expectChecked(text, undefined, { skipLibCheck: true });
  });
});
