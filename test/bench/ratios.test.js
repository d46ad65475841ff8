import { expect } from 'chai';
import { parseXmlDocument } from 'slimdom';
import { drawChart } from './draw-chart.js';
import { groupMeans, losses } from './ratios.js';

describe('benchmark ratios', () => {
  const result = (name, fontoxpath) => ({
    name,
    group: name.split('/')[0],
    times: { tree: { xqup: { median: 2 }, fontoxpath } },
  });
  const results = [
    result('copies/a&b', { median: 4 }),
    result('copies/c', { median: 64 }),
    result('copies/d', { fault: 'fails' }),
    result('messages/e', { median: 0.25 }),
  ];
  const means = groupMeans(results, ['tree'], ['fontoxpath', 'basex']);

  it('gives geometric means of what counts, by group and for groups that share a target', () => {
    const rows = means.map(({ groups, mean, counted, target }) => [groups, mean.toFixed(3), counted, target]);
    expect(rows).to.deep.equal([
      [['copies'], '8.000', 2, undefined],
      [['messages'], '0.125', 1, undefined],
      [['copies', 'messages'], '2.000', 3, 3],
    ]);
  });

  it('lists the workloads that a peer wins', () => {
    expect(losses(results, ['tree'], 'fontoxpath')).to.deep.equal(['messages/e (tree)']);
  });

  it('draws each ratio on a logarithmic scale', () => {
    const svg = parseXmlDocument(drawChart({ results, means, machine: 'A machine' }));
    const [, eight, two, thirtyTwo, ...rest] = svg
      .getElementsByTagName('path')
      .filter((path) => path.getAttribute('class') === 'fontoxpath')
      .map((path) => parseFloat(path.getAttribute('transform').slice('translate('.length)));
    expect(two).to.be.below(eight);
    expect(thirtyTwo - eight).to.be.closeTo(eight - two, 0.2);
    expect(rest).to.have.length(2);
  });
});
