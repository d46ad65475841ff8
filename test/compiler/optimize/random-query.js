import { randomOf } from '../../random.js';

/** A loaded document keeps tables of keys only from some size on. */
const padding = '<?pad?>'.repeat(24);

export const document = `<r><a k="1" n="x"><b k="2">3</b><a k="3"><b k="1">1</b><c/></a>t</a><b k="x">4</b>
<a k="2" n="y"><c k="2">2</c><b k="3" n="x">5</b><!--n--></a><c k="1"><b k="2">y</b></c>${padding}</r>`;

/**
 * Writes queries that nest bindings, loops, `try`, constructors, joins, functions and copy-modify. Expressions are
 * made by sort (`nodes`, `node`, `number`, `numbers`, `text`, `test`, `any`), so that most of them succeed.
 */
class QueryWriter {
  count = 0;
  functions = [];

  constructor(seed) {
    this.random = randomOf(seed);
  }

  name() {
    return this.random.pick(['a', 'b', 'c', '*']);
  }

  fresh() {
    return `$v${++this.count}`;
  }

  of(sort, scope, depth) {
    const { pick, chance } = this.random;
    const variables = scope.filter(
      (each) => each.sort === sort || sort === 'any' || `${each.sort}s` === sort,
    );
    if (variables.length > 0 && chance(depth > 0 ? 0.3 : 0.8)) return pick(variables).name;
    if (depth <= 0) return this.leaf(sort);
    const e = (inner, more = []) => this.of(inner, [...scope, ...more], depth - 1 - this.random.below(2));
    return `(${pick(chance(0.35) ? this.general(sort, e) : this[sort](e))()})`;
  }

  leaf(sort) {
    const { pick, below } = this.random;
    const leaves = {
      nodes: [`$doc//${this.name()}`, `$doc/r/${this.name()}`],
      node: ['$doc/r', '($doc//a)[2]', '<a k="2"><b k="1">7</b><c/></a>'],
      number: [String(below(4)), '2.5', '1e0', '-1'],
      numbers: ['(1 to 3)', '(2, 1, 2)', '()'],
      text: ['"x"', '"1"', '"2"', '""'],
      test: ['true()', 'false()'],
      any: ['()', '1', '"x"', '$doc//c'],
    };
    return pick(leaves[sort]);
  }

  bound(sort) {
    return { name: this.fresh(), sort };
  }

  general(sort, e) {
    const { pick } = this.random;
    const v = this.bound(pick(['nodes', 'node', 'number', 'text', 'numbers', 'test']));
    const callable = this.functions.filter((each) => each.result === sort);
    return [
      () => `let ${v.name} := ${e(v.sort)} return ${e(sort, [v])}`,
      () => `let ${v.name} := ${e(v.sort)} return if (${e('test')}) then ${e(sort, [v])} else ${e(sort)}`,
      () => `if (${e('test')}) then ${e(sort)} else ${e(sort)}`,
      () => `try { ${e(sort)} } catch * { ${sort === 'any' ? 'local-name-from-QName($err:code)' : e(sort)} }`,
      () => `(function(${v.name}) { ${e(sort, [v])} })(${e(v.sort)})`,
      ...callable.map(
        ({ name, parameter }) =>
          () =>
            `${name}(${e(parameter)}, ${this.random.below(3)})`,
      ),
    ];
  }

  loops(sort, e) {
    const { pick } = this.random;
    const [x, y] = [this.bound('node'), this.bound('node')];
    const [n, m] = [this.bound('number'), this.bound('number')];
    const all = this.bound('nodes');
    const operator = pick(['=', '=', '<', '>=', '!=', 'eq', 'lt']);
    const key = (variable) =>
      pick([`${variable}/@k`, `${variable}//@k`, `number(${variable}/@k)`, `count(${variable}/*)`]);
    return [
      () => `for ${x.name} in ${e('nodes')} return ${e(sort, [x])}`,
      () =>
        `for ${x.name} at ${n.name} in ${e('nodes')} where ${e('test', [x, n])} return ${e(sort, [x, n])}`,
      () =>
        `for ${n.name} in ${e('numbers')} let ${m.name} := ${e('number', [n])} where ${e('test', [n])} return ${e(sort, [n, m])}`,
      () => `for ${x.name} in ${e('nodes')}, ${y.name} in ${e('nodes')}
        where ${pick(['true()', `${y.name}/@k != "x"`, `count(${y.name}/*) < 2`, `${x.name}/@k > 1`])} and ${key(x.name)} ${operator} ${key(y.name)} and ${e('test', [x, y])} return ${e(sort, [x, y])}`,
      () =>
        `for ${n.name} in ${e('numbers')}, ${y.name} in ${e('nodes')}[${key('.')} ${operator} ${n.name}] return ${e(sort, [n, y])}`,
      () =>
        `for ${x.name} in ${e('nodes')} let ${all.name} := ${this.around(x.name, e)} return ${e(sort, [x, all])}`,
      () =>
        `for ${x.name} in ${e('nodes')} stable order by string(${x.name}/@k) descending count ${n.name} return ${e(sort, [x, n])}`,
    ];
  }

  /** What a loop looks up from each of its nodes: beside it, above it, or by its key. */
  around(x, e) {
    const { pick, chance } = this.random;
    const sideways = `${pick(['preceding', 'following'])}${pick(['', '-sibling'])}::${this.name()}`;
    const other = () => `${pick(['self', 'ancestor', 'preceding', 'following-sibling'])}::${this.name()}`;
    const start = pick([
      `${x}/${sideways}`,
      `${x}/${sideways}`,
      `(${x}/${sideways})`,
      `${x}/../${sideways}`,
      `${x}/(${sideways} | ${other()})`,
      `(${x}/${other()}, ${x}/${sideways})`,
      `(${x}/${sideways}${pick(['', '[@k]'])}${pick(['/', '//'])}${this.name()})`,
      `${x}/ancestor::*/${sideways}`,
      `($doc//${this.name()} except ${x})`,
      `${x}/../${this.name()}`,
      `${x}/ancestor::*${pick(['', '[1]'])}${pick(['/', '//'])}${this.name()}`,
      `root(${x})//${this.name()}`,
      `$doc//${this.name()}`,
      `$doc/r/*/${this.name()}`,
      `(${e('nodes')})`,
    ]);
    const predicate = () =>
      pick([
        `@k = ${x}/@k`,
        `@k = ${x}/@k`,
        `@k eq ${x}/@k`,
        `@k = ${x}/@k or @n = ${x}/@n`,
        `@k = ${x}/@k or ${pick(['@n', `${x}/@n`, `(@k > 1 and @n = ${x}/@n)`])}`,
        `${pick(['name()', 'node-name()'].map((name) => `${name} eq ${x}/${name}`))}`,
        `${pick([`deep-equal(., ${x})`, `deep-equal(*, ${x}/*)`, `contains-token(@k, string(${x}/@k))`])}`,
        `some $k in ${pick([`${x}//@k`, `${sideways}/@k`])} satisfies $k = @k`,
        `every $y in ${sideways} satisfies $y${pick(['/', '//'])}@k != @k`,
        `${pick(['@k', '"2"', '2'])} = ${pick([sideways, `(${sideways} | ${other()})`])}${pick(['/*/', '[@n]/', '//'])}@k`,
        `${pick(['not', 'count'])}(${sideways}/${pick(['*', '@n', '*[@k > 1]'])})`,
        `${pick(['', 'not'])}(../*${pick(['/', '//'])}@k ${pick(['<', '>='])} ${pick(['@k', './/@k', 'number(@k)'])})`,
        `let $k := @k return ${pick(['some', 'every'])} $y in ../* satisfies $y${pick(['/', '//'])}@k <= $k`,
        `${pick(['', `empty(${x}/@n) or`])} . << ${x}/following::${this.name()}[1]`,
        `${pick(['sum', 'max'])}(${sideways}/${pick(['count(*)', '@k[. != "x"]', '@k'])}) > 2`,
        `${pick(['@k =', '0 <'])} ${pick(['*', '(., ..)'])}/${sideways}/@k`,
        `count(*/${sideways}/*) > 1`,
        `let $all := ${sideways}[@n] return exists($all) and $all[last()]/@k = count($all)`,
        `count(${pick(['.', other()])} | ${sideways}) = 2`,
        `let $k := @k return $k = ${x}/@k and exists($k)`,
        `position() ${pick(['=', '!='])} ${pick(['last()', '(1, 3)'])}`,
        `not(position() ${pick(['=', '<', '>'])} ${pick(['1', '2'])})`,
        `@k = count(${x}/*)`,
        `*[@k = ${x}/@k]`,
        `. ${pick(['<<', '>>'])} ${x}`,
        `not(. is ${x})`,
        `not(. ${pick(['<<', '>>'])} ${x}/${pick(['.', '*[1]', 'preceding::a[1]'])})`,
        `if (${pick(['@n', `${x}/@n`])}) then @k = ${x}/@k else @n = ${x}/@k`,
        `${pick(['avg', 'sum'])}((. ${pick(['|', ','])} preceding-sibling::*)/${pick(['count(*)', '@k[. != "x"]'])}) > 1`,
        `${pick(['.', '..', `${sideways}[1]`])} is ${x}`,
        `@k = ../${sideways}/@k`,
        `@k = ${sideways}/@k`,
        `not(${sideways})`,
        `count(${sideways}) = 1`,
        `@k = max(../*/@k[. != "x"])`,
        `position() ${pick(['<', '>', '=', '>='])} count(${x}/*)`,
        pick(['@n', '@k = "2"', '@k > 1']),
      ]);
    const predicates = Array.from({ length: this.random.below(3) }, () => `[${predicate()}]`).join('');
    return (
      start +
      predicates +
      (chance(0.5)
        ? pick(['[1]', '[last()]', '[2]', '[last() - 1]', '[position() != 1]', '[position() < 3]'])
        : '')
    );
  }

  /** A fold that extends, shortens or replaces its result. */
  fold(sort, e) {
    const { pick } = this.random;
    const [all, item] = [this.bound(sort), this.bound(sort.slice(0, -1))];
    const more = e(item.sort, [all, item]);
    const step = pick([
      `${all.name}, ${more}`,
      `${more}, ${all.name}`,
      `tail(${all.name}), ${item.name}, ${more}`,
      `if (string(${item.name}) = ${all.name} ! string()) then tail(${all.name}) else (${all.name}, ${item.name})`,
      `insert-before(${all.name}, ${pick(['1', `count(${all.name}) + 1`])}, ${more})`,
      `remove(${all.name}, count(${all.name})), ${more}, ${all.name}[count(${all.name})]`,
      `if (${e('test', [all, item])}) then (${all.name}, ${item.name}) else ${e(sort, [all])}`,
    ]);
    const [name, parameters] = pick([
      ['fold-left', [all, item]],
      ['fold-right', [item, all]],
    ]);
    const items = `subsequence(${e(sort)}, 1, 4)`;
    const start = pick([`${name}(${items}`, `${name}(${items}`, `array:${name}(array { ${items} }`]);
    return `${start}, ${e(sort)}, function(${parameters.map((each) => each.name)}) { ${step} })`;
  }

  nodes(e) {
    const { pick } = this.random;
    const axis = pick([
      'child',
      'descendant',
      'parent',
      'ancestor',
      'following-sibling',
      'preceding',
      'self',
    ]);
    const x = this.bound('node');
    return [
      ...this.loops('nodes', e),
      () => `${e('nodes')}/${axis}::${this.name()}`,
      () =>
        `${e('nodes')}//${this.name()}[${pick(['1', 'last()', '@n', 'position() < 3', 'b', '@k = root()//c/@k', 'root() is $doc and @k = //c/@k'])}]`,
      () => `${e('nodes')}//(${this.name()}, ${this.name()})`,
      () => `${e('nodes')}[let ${x.name} := . return ${e('test', [x])}]`,
      () => `${e('nodes')}[${e('number')}]`,
      () => `${e('nodes')}[.//${this.name()}][${pick(['@n', '@k = "2"', '@k > 1', '1'])}]`,
      () => `subsequence(${e('nodes')}, 2, 2)`,
      () => `filter(${e('nodes')}, function(${x.name}) { ${e('test', [x])} })`,
      () => `for-each(${e('nodes')}, function(${x.name}) { ${this.around(x.name, e)} })`,
      () => `${pick(['tail', 'reverse'])}(${e('nodes')})`,
      () => `for ${x.name} in ${e('nodes')} return ${this.around(x.name, e)}`,
      () => `for ${x.name} in $doc//* return ${this.around(x.name, e)}`,
      () => this.fold('nodes', e),
      () =>
        `${pick(['$doc//', '$doc/r/', '$doc/r/a/', '$doc//a/', `${e('nodes')}//`])}${this.name()}[${pick(['@k', 'b', 'b/@k', '.'])} ${pick(['=', '=', 'eq'])} ${e(pick(['text', 'text', 'any']))}]`,
      () => `${e('nodes')}, ${e('node')}`,
      () => `${e('node')}/(. ${pick(['|', 'except', 'intersect'])} .//${this.name()})`,
    ];
  }

  node(e) {
    const c = this.bound('node');
    const copy = () => `copy ${c.name} := ${e('node')} modify (${this.updates(c, e)}) return ${c.name}`;
    return [
      copy,
      copy,
      () => `(${e('nodes')}, $doc/r)[1]`,
      () => `<a k="{${e('number')}}">{${e('any')}}<b>{${e('text')}}</b></a>`,
      () => `element c { attribute k { ${e('text')} }, ${e('nodes')} }`,
    ];
  }

  updates(copy, e) {
    const { pick, below } = this.random;
    const x = this.bound('node');
    const targets = () =>
      `${copy.name}${pick(['/', '//'])}${this.name()}${pick(['', '[1]', '[@k = 2]', '/..', '[../@n]', '[ancestor::r]'])}`;
    const one = () =>
      pick([
        () => `delete nodes ${targets()}`,
        () => `delete nodes ${e('nodes', [copy])}`,
        () => `rename node ${copy.name} as "c"`,
        () => `for ${x.name} in ${targets()} return rename node ${x.name} as "b"`,
        () => `for ${x.name} in ${targets()} return replace value of node ${x.name} with ${e('text', [x])}`,
        () => `for ${x.name} in ${targets()} return replace node ${x.name} with ${e('node', [x])}`,
        () =>
          `for ${x.name} in ${targets()} return insert node ${e('any', [x, copy])} ${pick(['into', 'before', 'after', 'as first into'])} ${x.name}`,
      ])();
    return Array.from({ length: 1 + below(2) }, one).join(', ');
  }

  number(e) {
    return [
      () => `${e('number')} ${this.random.pick(['+', '-', '*', 'idiv', 'mod'])} ${e('number')}`,
      () => `count(${e('any')})`,
      () => `count(${e('nodes')} | ${e('nodes')})`,
      () => `sum(${e('numbers')})`,
      () => `xs:integer(${e('text')})`,
      () => `string-length(${e('text')})`,
    ];
  }

  numbers(e) {
    const { pick } = this.random;
    const x = this.bound('node');
    return [
      ...this.loops('number', e),
      () => `${e('numbers')}, ${e('number')}`,
      () => `1 to count(${e('nodes')})`,
      () =>
        `for ${x.name} in $doc//* return ${pick(['count', 'exists'])}(${this.around(x.name, e)}) ! xs:integer(.)`,
      () =>
        `let $keys := $doc//@k ! string() return for $key in $keys return index-of($keys, $key)${pick(['', '[1]'])}`,
      () =>
        `let $all := ${e('numbers')} return $all[not(. = subsequence($all, ${pick(['1, position() - 1', 'position() + 1'])}))]`,
      () => this.fold('numbers', e),
    ];
  }

  text(e) {
    return [
      () => `string(${e('node')}/@k)`,
      // The filter keeps a sequence that is too long from being a static error.
      () => `string(${e('nodes')}[true()])`,
      () => `name(${e('node')})`,
      () => `${e('text')} || ${e('number')}`,
      () => `string-join(${e('any')}, "-")`,
    ];
  }

  test(e) {
    const { pick } = this.random;
    const x = this.bound('node');
    return [
      () => `${e('test')} ${pick(['and', 'or'])} ${e('test')}`,
      () => `${e('numbers')} ${pick(['=', '<', '!='])} ${e('number')}`,
      () => `${e('nodes')}/@k = ${e(pick(['text', 'number']))}`,
      () => `${pick(['exists', 'empty', 'not'])}(${e('nodes')})`,
      () => `count(${e('nodes')}) ${pick(['> 0', '= 0', '> 1'])}`,
      () => `${e('node')} is ${e('node')}`,
      () => `${pick(['some', 'every'])} ${x.name} in ${e('nodes')} satisfies ${e('test', [x])}`,
      () => `${e('any')} instance of ${pick(['xs:integer', 'element()+', 'xs:string?'])}`,
    ];
  }

  any(e) {
    const sorts = ['nodes', 'node', 'number', 'numbers', 'text', 'test'];
    return [...this.loops('any', e), ...sorts.map((sort) => () => e(sort)), () => `${e('any')}, ${e('any')}`];
  }

  declaration(index) {
    const { pick, chance } = this.random;
    const [parameter, result] = [
      pick(['node', 'nodes', 'nodes', 'number', 'text']),
      pick(['nodes', 'number', 'text', 'any']),
    ];
    const name = `local:f${index}`;
    const scope = [this.bound(parameter), { name: '$left', sort: 'number' }];
    const given = scope[0].name;
    const reshaped = [
      given,
      `tail(${given})`,
      `(${given}, $doc/r)`,
      `${given}[position() > 1]`,
      `${given}[@k = string($left)]`,
    ];
    const next = parameter === 'nodes' && chance(0.7) ? pick(reshaped) : this.of(parameter, scope, 1);
    const again = `${name}(${next}, $left - 1)`;
    const recursion = result === 'any' && chance(0.5) ? `(1, ${again})` : again;
    const body = chance(0.5)
      ? this.of(result, scope, 2)
      : `if ($left <= 0) then ${this.of(result, scope, 2)} else ${recursion}`;
    this.functions.push({ name, parameter, result });
    return `declare function ${name}(${scope[0].name}, $left) { ${body} };`;
  }
}

export function randomQuery(seed) {
  const writer = new QueryWriter(seed);
  const functions = Array.from({ length: writer.random.below(3) }, (_, index) => writer.declaration(index));
  return ['declare variable $doc := /;', ...functions, writer.of('any', [], 6)].join('\n');
}
