import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';

const resolveDir = fileURLToPath(new URL('../../../runtime/xdm/', import.meta.url));

async function bundle(contents) {
  const result = await build({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', write: false });
  return result.outputFiles[0].text;
}

describe('bundling atomic values', () => {
  it('leaves decimals, dates and durations out of generic casts, comparisons and sums', async () => {
    const code = await bundle(`
      export { xsDouble, xsInteger, xsUntypedAtomic } from './atomic-types.ts';
      export { add, multiply, subtract } from './arithmetic.ts';
      export { castAtomic } from './cast.ts';
      export { generalCompare, generalEqual } from './compare.ts';
      export { fnMax, fnSum } from '../functions/aggregates.ts';`);
    expect(code.match(/\b(Decimal|DateTime|Duration|Binary|xsLong|ncNameSource)\b/g)).to.equal(null);
  });

  it('has all of xs:decimal wherever a decimal can arise', async () => {
    const code = await bundle(`
      import { add, divide } from './arithmetic.ts';
      import { atomicToString } from './atomic.ts';
      export default atomicToString(add(divide(1, 4), 1));`);
    const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    expect(module.default).to.equal('1.25');
  });
});
