import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { Cache } from '../../../compiler/cli/cache.ts';
import { givenQuery } from '../../../compiler/cli/given-query.ts';
import { compiledQuery } from '../../../compiler/cli/run/query-cache.ts';
import { builtPackage } from '../../built-package.js';
import { create, importing, inEmptyFolders, library, listing } from './command.js';

const cacheOf = (identity = 'build') => new Cache(resolve('cache'), identity);

describe('the cache', () => {
  inEmptyFolders();
  const key = { kind: 'query', text: 'key' };
  const store = (which = key) => cacheOf().write(which, () => Buffer.from('content'));
  const file = () => `cache/${listing('cache')[0]}`;

  it('gives back what it got, for that key and build only, and to nobody else', () => {
    store();
    expect(cacheOf().read(key).toString()).to.equal('content');
    expect(cacheOf('other build').read(key)).to.equal(undefined);
    for (let other = 0; other < 1000; other++)
      expect(cacheOf().read({ ...key, text: `${other}` })).to.equal(undefined);
    expect(['cache', file()].map((path) => statSync(path).mode & 0o777)).to.eql([0o700, 0o600]);
  });

  it('misses if any byte is damaged or lost', () => {
    store();
    const whole = readFileSync(file());
    for (let at = 0; at < whole.length; at++) {
      for (const damaged of [whole.with(at, whole[at] ^ 1), whole.subarray(0, at)]) {
        writeFileSync(file(), damaged);
        expect(cacheOf().read(key)).to.equal(undefined);
      }
    }
  });

  it('does not use what others could have written', () => {
    store();
    chmodSync(file(), 0o620);
    expect(cacheOf().read(key)).to.equal(undefined);
    chmodSync('cache', 0o777);
    store({ ...key, text: 'other' });
    expect(listing('cache')).to.have.length(1);
  });

  it('is bounded in the number and the size of its entries', () => {
    cacheOf().write(key, () => Buffer.alloc(2 ** 20));
    expect(listing('cache')).to.eql([]);
    for (let count = 0; count < 600; count++) store({ ...key, text: `${count}` });
    expect(listing('cache').length).to.be.within(200, 256);
  });
});

describe('a compiled query', () => {
  inEmptyFolders();
  const answering = (value) => library('m', `declare function m:f() { "${value}" };`);

  it('is kept until its text, a flag or a library changes', async () => {
    const cache = cacheOf();
    let writes = 0;
    const counting = { read: (key) => cache.read(key), write: (...args) => cache.write(...args, writes++) };
    const text = `${importing('m', 'm.xqm')} m:f()`;
    const compile = (argument, flags = {}) => compiledQuery(givenQuery(argument, flags, resolve), counting);
    create({ 'm.xqm': answering('old') });
    expect(await compile({ text })).to.eql(await compile({ text }));
    expect(writes).to.equal(1);
    create({ 'm.xqm': answering('new') });
    expect(JSON.stringify(await compile({ text }))).to.include('new');
    await compile({ text }, { optimize: false });
    await compile({ text: `${text}, 1` });
    expect(writes).to.equal(4);
  });

  it('runs alike with a new, a filled, a damaged and no cache', async () => {
    const { command } = await builtPackage();
    const run = (XQUP_CACHE) => {
      const args = [
        command,
        'run',
        '-e',
        '"é", if (current-date() = xs:date("2000-01-01")) then 1 + "a" else 2',
      ];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        encoding: 'utf8',
        env: { XQUP_CACHE },
      });
      return { status, stdout, stderr };
    };
    const expected = run('off');
    expect(expected.stdout).to.equal('é 2');
    expect(expected.stderr).to.include('warning');
    expect(listing()).to.eql([]);
    expect([run('cache'), run('cache')]).to.eql([expected, expected]);
    expect(listing('cache').join()).to.match(/^code-\d-compiler\.js,code-\d-run\.js,query-\d+$/);
    for (const name of listing('cache'))
      writeFileSync(`cache/${name}`, readFileSync(`cache/${name}`).fill(7, 500, 900));
    expect(run('cache')).to.eql(expected);
  });
});

describe("the command's own code", () => {
  inEmptyFolders();

  it('is cached anew only by the first runs, and by one that needs more of it', async () => {
    const { command } = await builtPackage();
    const stampAfter = (...args) => {
      spawnSync(process.execPath, [command, ...args], { env: { XQUP_CACHE: 'cache' } });
      const name = listing('cache').find((each) => each.endsWith('run.js'));
      return statSync(`cache/${name}`, { bigint: true }).mtimeNs;
    };
    const [, , third, fourth] = [1, 2, 3, 4].map(() => stampAfter('--version'));
    expect(fourth).to.equal(third);
    const afterQuery = stampAfter('run', '-e', '1');
    expect(afterQuery).not.to.equal(fourth);
    expect(stampAfter('run', '-e', '1')).to.equal(afterQuery);
  });
});
