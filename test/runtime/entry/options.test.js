import { expect } from 'chai';
import { compile, load } from '../../../compiler/index.ts';
import { loadXml, parseXml } from '../../../runtime/index.ts';
import { loadQuery } from '../../load-query.js';

describe('options.variables of a library function', () => {
  const readFile = () => 'module namespace b = "b"; declare variable $b:unit as xs:string external := "m";';
  const source = `module namespace a = "a"; import module namespace b = "b" at "b.xq";
    declare variable $a:factor as xs:integer external;
    declare function a:scale($n as xs:integer) as xs:string { $n * $a:factor || $b:unit };`;

  it('sets its external variables and those of its imports, for that call', async () => {
    const { scale } = await loadQuery(source, { readFile });
    expect(scale(2, { variables: { 'a:factor': 3, 'b:unit': 'km' } })).to.equal('6km');
    expect(scale(2, { variables: { 'Q{a}factor': 4 } })).to.equal('8m');
    expect(() => scale(2)).to.throw('XPDY0002');
    expect(() => scale(2, { variables: new Map() })).to.throw('Expected an object for the variables');
  });
});

describe('an unknown option', () => {
  async function warningsOf(action) {
    const [{ warn }, warnings] = [console, []];
    console.warn = (message) => warnings.push(message);
    try {
      await action();
    } finally {
      console.warn = warn;
    }
    return warnings;
  }

  async function warningsFor(...calls) {
    const { default: run, transform } = await loadQuery('1');
    return warningsOf(() => {
      for (const options of calls) for (const entry of [run, transform]) entry(null, null, options);
    });
  }

  for (const [take, key, meant] of [
    [compile, 'fileName', 'filename'],
    [load, 'optimise', 'optimize'],
    [loadXml, 'histroy', 'history'],
    [parseXml, 'loadDTD', 'loadDtd'],
  ]) {
    it(`gets a warning from ${take.name} too`, async () => {
      expect(await warningsOf(() => take('<a/>', { [key]: 1 }))).to.eql([
        `xqup: there is no option "${key}". Did you mean "${meant}"?`,
      ]);
    });
  }

  for (const [key, meant] of Object.entries({
    matchIdent: 'matchIndent',
    'match-indent': 'matchIndent',
    baseURI: 'baseUri',
    timeoutMs: 'timeout',
    function: 'functions',
    singal: 'signal',
    maxStepz: 'maxSteps',
  })) {
    it(`gets one warning if it is ${key} for ${meant}`, async () => {
      expect(await warningsFor({ [key]: 1 })).to.eql([
        `xqup: there is no option "${key}". Did you mean "${meant}"?`,
      ]);
    });
  }

  it('gets none if it is like no option, or the real one is there too', async () => {
    expect(await warningsFor({ out: 1, traceId: 1, logger: 1 }, { type: 1, typed: true })).to.eql([]);
  });
});
