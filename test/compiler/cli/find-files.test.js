import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { expect } from 'chai';
import { filesAt } from '../../../compiler/cli/find-files.ts';
import { create, inEmptyFolders } from './command.js';

const matches = (name) => filesAt(name, { extensions: ['.xml'] })?.files.map((path) => relative('.', path));
const touch = (...paths) => create(Object.fromEntries(paths.map((path) => [path, ''])));

describe('a glob', () => {
  inEmptyFolders();

  for (const [pattern, wanted, others] of [
    ['src/**/(admin)/*.xml', ['src/(admin)/a.xml', 'src/x/(admin)/a.xml'], ['src/admin/a.xml']],
    ['*(a|b).xml', ['x(a|b).xml'], ['a.xml', 'ab.xml']],
    ['!*.xml', ['!a.xml'], ['a.xml', 'b.txt']],
    ['+(a)@(b)?.xml', ['+(a)@(b)c.xml'], ['ab.xml', 'abc.xml']],
    ['"a"*.xml', ['"a"b.xml'], ['ab.xml']],
    ['d/\\[x\\]/\\{a,b\\}\\*.xml', ['d/[x]/{a,b}*.xml'], ['d/x/a.xml', 'd/[x]/{a,b}c.xml']],
    ['a\\b*.xml', ['a\\b.xml'], ['ab.xml']],
    ['{1..3}*.xml', ['{1..3}.xml'], ['2.xml']],
    ['{a}*.xml', ['{a}.xml'], ['a.xml']],
    ['{a,{b,c}d,}.xml', ['.xml', 'a.xml', 'bd.xml', 'cd.xml'], ['b.xml']],
    ['*/[1]?.xml', ['d/1😀.xml'], ['d/[1]a.xml']],
    ['[!a-c][]x].xml', ['d].xml', 'dx.xml'], ['bx.xml']],
    ['[[:digit:]-][*{,].xml', ['-{.xml', '1*.xml'], ['1a.xml', 'a*.xml']],
    ['[z-a[]*[.xml', ['[[.xml'], ['b[.xml']],
    ['*/sub/../*.xml', ['d/a.xml'], ['d/sub/b.xml', 'e/a.xml']],
    ['d/**', ['d/a.txt', 'd/e/b.xml'], ['d/.c.xml', 'd/.e/a.xml', 'd/node_modules/a.xml']],
    ['**/.idea/.*.xml', ['d/.idea/.a.xml'], ['d/.idea/b.xml']],
    ['*/', [], ['a.xml', 'd/a.xml']],
  ]) {
    it(`${pattern} matches ${wanted.join(' and ') || 'no file'}`, () => {
      touch(...wanted, ...others);
      expect(matches(pattern)).to.eql(wanted);
    });
  }

  it('may leave the current folder in one of its choices', () => {
    touch('app/src/a.xml', 'app/s/a.xml', 'shared/b.xml');
    process.chdir('app');
    expect(matches('{src,../shared}/*.xml')).to.eql(['src/a.xml', '../shared/b.xml']);
  });

  it('is not what a missing name without wildcards is taken for', () => {
    touch('file 1.xml');
    expect(matches('file (1).xml')).to.equal(undefined);
  });

  it('follows links, but not in a circle', () => {
    touch('d/a.xml', 'e/b.xml');
    symlinkSync('../e', 'd/out', 'junction');
    symlinkSync('../d', 'e/back', 'junction');
    symlinkSync('nowhere', 'd/broken.xml');
    expect(matches('d')).to.eql(['d/a.xml', 'd/out/b.xml']);
  });
});
