// test/package/types.test.js puts the declarations to tsc.

import { expect } from 'chai';
import { compile } from '../../../compiler/index.ts';

const flat = (source, options) =>
  compile(source, options).declarations.replace(/\(\n\s*|,\n\)|\n\s*/g, (found) =>
    found[0] === '(' ? '(' : found[0] === ',' ? ')' : ' ',
  );
const library = (declarations) => flat(`module namespace m = "urn:m"; ${declarations}`);

describe('declarations', () => {
  const types = [
    ['xs:string', 'string', 'Atomic<string, Typed>'],
    ['xs:boolean?', 'boolean | null | undefined', 'Atomic<boolean, Typed> | null'],
    ['xs:integer*', 'readonly (number | bigint)[]', 'Atomic<number | bigint, Typed>[]'],
    ['xs:short', 'number | bigint', 'Atomic<number, Typed>'],
    ['xs:numeric', 'number | bigint | TypedValue', 'Atomic<number | bigint, Typed>'],
    ['xs:date', 'Date | string | TypedValue', 'TypedValue'],
    ['xs:hexBinary', 'Uint8Array | string | TypedValue', 'TypedValue'],
    ['xs:QName', 'string | TypedValue', 'TypedValue'],
    ['xs:anyAtomicType', 'AnyAtomic | Date | Uint8Array', 'Atomic<AnyAtomic, Typed>'],
    ['item()', 'NonNullable<Input>', 'Item'],
    ['item()*', 'Input', 'Item[]'],
    ['element()', 'N', 'ElementOf<N>'],
    ['text()+', 'Iterable<XmlNode>', 'XmlNode[]'],
    ['empty-sequence()', 'null | undefined', 'void'],
    ['map(*)', 'object', 'Map<AnyAtomic, Value>'],
    ['array(*)*', 'readonly (readonly Input[])[]', 'Value[][]'],
    [
      'map(xs:date, node()?)',
      'ReadonlyMap<Date | string | TypedValue, XmlNode | null | undefined> | Readonly<Record<string, XmlNode | null | undefined>>',
      'Map<TypedValue, XmlNode | null>',
    ],
    [
      '(function(xs:QName) as item()*)?',
      '((arg1: TypedValue) => Input | void) | null | undefined',
      '((arg1: string | TypedValue) => Item[]) | null',
    ],
    [
      'function(*)',
      '(...args: Item[][]) => Input | void',
      '((...args: Input[]) => Value) | Map<AnyAtomic, Value> | Value[]',
    ],
  ];
  for (const [type, given, received] of types) {
    it(`take ${type} as ${given}, and return it as ${received}`, () => {
      const text = library(`declare function m:f($x as ${type}) as ${type} { $x };`);
      expect(text).to.contain(`(x: ${given}, options?`).and.contain(`): ${received};`);
    });
  }

  it('follow what is declared, not what the optimizer finds', () => {
    expect(library('declare function m:f() { "a" };')).to.contain('f(options?: Options): Item[];');
    const query = `declare variable $unused as xs:string external; declare function local:f() as xs:string { "a" };
      declare function local:never() external; if (true()) then local:f() || //a else local:never()`;
    expect(flat(query)).to.equal(flat(query, { optimize: false }));
  });

  it('require the variables that have no default, and what comes before them', () => {
    expect(flat('declare variable $a as xs:string? external; declare variable $b-c external := 1; /a'))
      .to.contain('readonly a: string | null | undefined; readonly "b-c"?: Input;')
      .and.contain('run(context: XmlNode | null | undefined, variables: Variables, options?: Options)');
    expect(flat('. + 1')).to.contain('run(context?: Input | null, variables?: Variables | null, options?');
  });

  it('require external functions of the exports that can reach one', () => {
    const text = library(`declare function m:now() as xs:time external;
      declare function m:uses() { m:now() }; declare function m:other() { 1 };`);
    expect(text).to.contain('interface Functions { now(): Date | string | TypedValue; }');
    expect(text).to.contain('uses(options: ').and.contain('other(options?: ');
  });

  it('leave room for the variables of libraries that are compiled apart', () => {
    const readFile = () => 'module namespace m = "urn:m"; declare variable $m:v external;';
    expect(flat('import module namespace m = "urn:m" at "m.xq"; $m:v', { readFile })).to.contain(
      '[name: `${string}:${string}`',
    );
  });

  it('give no options to an arity that the next one would take them from', () => {
    const text = library(
      [0, 1, 3].map((n) => `declare function m:f(${['$a', '$b', '$c'].slice(0, n)}) { 1 };`).join(''),
    );
    expect(text).to.contain('f(): Item[];').and.contain('f(a: Input, options?: Options): Item[];');
  });

  it('export a function under a reserved word', () => {
    expect(library('declare function m:delete($class) { 1 };')).to.match(
      /function \$delete\(class_: .*\$delete as delete/,
    );
  });

  it('turn xqDoc into JSDoc, which no comment can end', () => {
    const { declarations } = compile(`(:~ Prices. :) module namespace m = "urn:m";
      (:~
       : Adds tax: */ evil() /*
       :
       :     indented
       : @param $net-price without tax
       : @return the gross price
       : @error FOAR0001
       :)
      declare function m:gross($net-price) { 1 };
      (:~ @ts-ignore :) declare function m:other() { 1 };`);
    expect(declarations).to.match(/^\/\*\*\n \* Prices\.\n \* @packageDocumentation\n \*\//);
    expect(declarations).to.contain(' * @ts-ignore\n */');
    expect(declarations).to.contain(`/**
 * Adds tax: *\\/ evil() /*
 *
 *     indented
 * @param netPrice without tax
 * @returns the gross price
 * @throws FOAR0001
 */
export function gross(`);
  });
});
