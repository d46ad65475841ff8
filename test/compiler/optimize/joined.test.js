import { expect } from 'chai';
import { compileModule } from '../../../compiler/pipeline.ts';
import { idioms } from '../../bench/growth/idioms.js';
import { largeModule } from '../../bench/large-module.js';

describe('joined rewrites', () => {
  it('give the code of the single ones, which `explain` shows', () => {
    for (const query of [largeModule(60), ...Object.values(idioms)]) {
      expect(compileModule(query).code, query).to.equal(compileModule(query, { observe() {} }).code);
    }
  });
});
