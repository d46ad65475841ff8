import { geometricMean } from './sampling.js';

const withinHand = 1 / 1.3;
const edits = ['updates', 'copies', 'messages'];

/** How many times as fast as a peer xqup should be, as a geometric mean over the workloads of some groups. */
const targets = [
  { mode: 'tree', groups: ['updates'], peers: { fontoxpath: 8, hand: withinHand } },
  { mode: 'tree', groups: ['copies', 'messages'], peers: { fontoxpath: 3, hand: withinHand } },
  { mode: 'tree', groups: ['queries'], peers: { fontoxpath: 30 } },
  { mode: 'loaded', groups: ['updates', 'copies'], peers: { basex: 4 } },
  { mode: 'loaded', groups: ['queries'], peers: { saxon: 1.5 } },
  { mode: 'text', groups: ['updates'], peers: { fontoxpath: 15, basex: 2.5 } },
  { mode: 'text', groups: edits, peers: { fontoxpath: 15, basex: 3 } },
  { mode: 'text', groups: ['queries'], peers: { basex: 2, saxon: 1 } },
];

/** How many times as fast as `peer` xqup is on a workload, or `undefined` unless both times count. */
export function speedup({ times }, mode, peer) {
  const [ours, theirs] = [times[mode]?.xqup?.median, times[mode]?.[peer]?.median];
  return ours === undefined || theirs === undefined ? undefined : theirs / ours;
}

/** The geometric means for each group by itself, and for the groups that share a target. */
export function groupMeans(results, modes, peers) {
  const present = [...new Set(results.map(({ group }) => group))];
  return modes.flatMap((mode) => {
    const ofMode = targets.filter((target) => target.mode === mode);
    const joint = ofMode
      .map(({ groups }) => groups)
      .filter((groups) => groups.length > 1 && groups.every((group) => present.includes(group)));
    return [...present.map((group) => [group]), ...joint].flatMap((groups) => {
      const members = results.filter(({ group }) => groups.includes(group));
      const goals = ofMode.find((target) => target.groups.join() === groups.join())?.peers;
      return peers.flatMap((peer) => {
        const ratios = members.map((result) => speedup(result, mode, peer)).filter(Boolean);
        if (ratios.length === 0) return [];
        const mean = geometricMean(ratios);
        return {
          mode,
          groups,
          peer,
          mean,
          counted: ratios.length,
          of: members.length,
          target: goals?.[peer],
        };
      });
    });
  });
}

/** The workloads and modes on which `peer` is the faster. */
export function losses(results, modes, peer) {
  return results.flatMap((result) =>
    modes.filter((mode) => speedup(result, mode, peer) < 1).map((mode) => `${result.name} (${mode})`),
  );
}
