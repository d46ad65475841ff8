import { expect } from 'chai';
import {
  caughtError,
  errorNamespace,
  locate,
  markUncatchable,
  XQueryError,
} from '../../../runtime/base/error.ts';
import { fnError } from '../../../runtime/functions/diagnostic.ts';
import * as clause from '../../../runtime/operators/try-catch.ts';
import { QName } from '../../../runtime/xdm/qname.ts';

function caught(action) {
  try {
    return action();
  } catch (thrown) {
    return caughtError(thrown);
  }
}

describe('a catch clause', () => {
  it('sees the arguments of fn:error', () => {
    const name = new QName('urn:app', 'late', 'app');
    const error = caught(() => fnError({}, name, 'Too late', [1, 2]));
    expect(clause.errorCodeOf(error)).to.deep.equal(name);
    expect([clause.errorDescriptionOf(error), clause.errorValueOf(error)]).to.deep.equal([
      'Too late',
      [1, 2],
    ]);
  });

  it('sees err:FOER0000 where fn:error has no arguments', () => {
    const error = caught(() => fnError({}));
    expect(clause.errorCodeOf(error)).to.deep.equal(new QName(errorNamespace, 'FOER0000', 'err'));
    expect(clause.errorValueOf(error)).to.deep.equal([]);
  });

  it('sees the position where it is known', () => {
    const accessors = [clause.errorModuleOf, clause.errorLineNumberOf, clause.errorColumnNumberOf];
    const error = caught(() => fnError({}));
    expect(accessors.map((accessor) => accessor(error))).to.deep.equal([null, null, null]);
    locate(error, 'lib.xq:3:7');
    expect(accessors.map((accessor) => accessor(error))).to.deep.equal(['lib.xq', 3, 7]);
  });

  it("lets the host's errors and those of global variables pass", () => {
    for (const thrown of [new TypeError('host'), markUncatchable(new XQueryError('FOAR0001', 'global'))]) {
      expect(() => caughtError(thrown)).to.throw(thrown);
    }
  });
});
