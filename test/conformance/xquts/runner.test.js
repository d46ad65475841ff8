import { expect } from 'chai';
import { statusesOf } from '../tiny-suite.js';
import { readCases } from './catalog.js';
import runCase from './run-case.js';

const state = (query, expectation = '') =>
  `<state><query name="${query}"/><input-file variable="input">doc</input-file>${expectation}</state>`;
const output = (file) => `<output-file compare="XML">${file}</output-file>`;
const error = (code) => `<expected-error>${code}</expected-error>`;
const testCase = (name, ...states) => `<test-case name="${name}" FilePath="">${states.join('')}</test-case>`;

const files = {
  'XQUTSCatalog.xml': `<test-suite SourceOffsetPath="" ResultOffsetPath="" XQueryQueryOffsetPath="" XQueryFileExtension=".xq">
    <sources><source ID="doc" FileName="before.xml"/></sources>
    <test-group name="updates">
      ${testCase('rightResult', state('delete'), state('read', output('after.xml')))}
      ${testCase('freshDocument', state('read', output('before.xml')))}
      ${testCase('wrongResult', state('delete'), state('read', output('before.xml')))}
      ${testCase('rightError', state('clash', error('XUDY0015')), state('read', output('before.xml')))}
      ${testCase('wrongError', state('clash', error('XUDY0016')))}
      ${testCase('missingError', state('delete', error('XUDY0015')))}
      ${testCase('unexpectedError', state('clash'))}
    </test-group>
    <test-group name="typing">
      <GroupInfo><depends-on><feature supported="true">static-typing</feature></depends-on></GroupInfo>
      ${testCase('staticTyping', state('read'))}
    </test-group>
  </test-suite>`,
  'before.xml': '<a><b/></a>',
  'after.xml': '<a/>',
  'read.xq': 'declare variable $input external; $input',
  'delete.xq': 'declare variable $input external; delete node $input/a/b',
  'clash.xq': 'declare variable $input external; rename node $input/a as "x", rename node $input/a as "y"',
};

describe('the XQUTS runner', () => {
  for (const text of [false, true]) {
    it(`passes only exact results and error codes, on ${text ? 'text' : 'trees'}`, async () => {
      expect(await statusesOf(files, readCases, runCase, { text })).to.deep.equal({
        rightResult: 'passed',
        freshDocument: 'passed',
        wrongResult: 'failed',
        rightError: 'passed',
        wrongError: 'failed',
        missingError: 'failed',
        unexpectedError: 'failed',
        staticTyping: 'skipped',
      });
    });
  }
});
