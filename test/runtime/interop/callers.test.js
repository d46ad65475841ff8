import { setImmediate } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { loadQuery } from '../../load-query.js';
import { errorOf, run } from '../../query.js';

const external = 'declare function local:f() external; local:f()';

describe('a callback that gives a rejected promise', () => {
  const rejected = () => Promise.reject(new Error('late'));
  const mine = (collation) => ({ collations: ['urn:c'], options: { collations: { 'urn:c': collation } } });
  const cases = {
    'an external function': [external, 'XPTY0004', { options: { functions: { f: rejected } } }],
    'an external function, inside its result': [
      external,
      'XPTY0004',
      { options: { functions: { f: () => [rejected(), { a: rejected() }, new Map([[1, rejected()]])] } } },
    ],
    'a function item': ['declare variable $f external; $f()', 'XPTY0004', { variables: { f: rejected } }],
    documents: ['doc("a")', 'FODC0002', { options: { documents: rejected } }],
    texts: ['unparsed-text("a")', 'FOUT1170', { options: { texts: rejected } }],
    collections: ['collection()', 'FODC0002', { options: { collections: rejected } }],
    'collections, as members': [
      'collection()',
      'XPTY0004',
      { options: { collections: () => [rejected(), rejected()].values() } },
    ],
    loadDtd: [`parse-xml('<!DOCTYPE a SYSTEM "a.dtd"><a/>')`, 'FODC0006', { options: { loadDtd: rejected } }],
    'a comparison': ['compare("a", "b", "urn:c")', 'XPTY0004', mine({ compare: rejected })],
    'a collation key': [
      'distinct-values(("a", "b"), "urn:c")',
      'XPTY0004',
      mine({ compare: () => 0, key: rejected }),
    ],
  };

  async function unhandledDuring(action) {
    const listeners = process.listeners('unhandledRejection');
    const unhandled = [];
    process
      .removeAllListeners('unhandledRejection')
      .on('unhandledRejection', (reason) => unhandled.push(reason));
    try {
      await action();
      await setImmediate();
    } finally {
      process.removeAllListeners('unhandledRejection');
      for (const listener of listeners) process.on('unhandledRejection', listener);
    }
    return unhandled;
  }

  for (const [what, [query, code, settings]] of Object.entries(cases)) {
    it(`raises ${code} and leaves the process running, as ${what}`, async () => {
      const unhandled = await unhandledDuring(async () =>
        expect((await errorOf(query, settings)).code).to.equal(code),
      );
      expect(unhandled).to.eql([]);
    });
  }

  it('is reported on the console, as trace', async () => {
    const { error } = console;
    const reported = [];
    console.error = ({ message }) => reported.push(message);
    const unhandled = await unhandledDuring(() => run('trace(1)', { options: { trace: rejected } })).finally(
      () => (console.error = error),
    );
    expect([unhandled, reported]).to.eql([[], ['late']]);
  });
});

describe('objects from another realm', () => {
  const foreignMap = (key, value) => runInNewContext('new Map([[key, value]])', { key, value });

  it('serve as tables', async () => {
    const options = {
      documents: foreignMap('a', '<a>1</a>'),
      environment: foreignMap('b', '2'),
      functions: foreignMap('f', () => '3'),
    };
    const query = 'declare function local:f() external; doc("a") || environment-variable("b") || local:f()';
    expect(await run(query, { options })).to.eql(['123']);
  });

  it('give their message as the failure of a resource', async () => {
    const documents = runInNewContext('() => { throw new Error("gone"); }');
    expect((await errorOf('doc("a")', { options: { documents } })).description).to.equal(
      'Cannot read "a": gone',
    );
  });

  it('are recognized as an overflow of the stack', async () => {
    const f = runInNewContext('(function f() { f(); })');
    expect((await errorOf(external, { options: { functions: { f } } })).code).to.equal('XPDY0130');
  });
});

describe('the third argument of fn:error', () => {
  const failing = 'error((), "no", (1, map { "a": "b" }))';

  it('reaches JavaScript as error.value, converted like a result', async () => {
    expect((await errorOf(failing)).value).to.eql([1, new Map([['a', 'b']])]);
    expect((await errorOf(failing, { options: { typed: true } })).value[0].type).to.equal('xs:integer');
    expect(await errorOf('error((), "no")')).not.to.have.property('value');
  });

  it('holds copies of the nodes of transform', async () => {
    const { transform } = await loadQuery('error((), "no", //b)');
    expect(() => transform('<a><b/></a>'))
      .to.throw()
      .with.nested.property('value[0].outerHTML', '<b/>');
  });

  it('reaches a query that catches it from another', async () => {
    const f = (await loadQuery(failing)).default;
    const outer = 'declare function local:f() external; try { local:f() } catch * { $err:value[2]?a }';
    expect(await run(outer, { options: { functions: { f } } })).to.eql(['b']);
  });
});
