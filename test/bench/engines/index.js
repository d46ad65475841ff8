import { byHand } from '../by-hand/index.js';
import { measureInProcess } from './node-process.js';
import { javaEngine } from './java-process.js';

/** From the most trusted answer to the least. */
const peerNames = ['saxon', 'basex', 'hand', 'fontoxpath'];

export const engineLabels = {
  xqup: 'xqup',
  hand: 'by hand',
  fontoxpath: 'fontoxpath',
  basex: 'BaseX',
  saxon: 'Saxon-HE',
};

/**
 * The engines that are installed, and of them the `peers` in order of trust. An engine has a `name`,
 * `runs(workload, mode)`, `measure(workload, mode, plan)`, which gives `{ timing, output }`, and perhaps `close()`.
 * For the Java engines, whose trees are their own, loaded mode is tree mode. It is `own` if this project answers for its output, and `inexact` if it holds decimals as doubles.
 */
export function installedEngines({ source, optimize }) {
  const inNode = (file, settings) => (workload, mode, plan) =>
    measureInProcess(new URL(file, import.meta.url), { workload, mode, plan, ...settings });
  const engines = [
    { name: 'xqup', own: true, runs: () => true, measure: inNode('xqup.js', { source, optimize }) },
    {
      name: 'hand',
      own: true,
      runs: ({ name }, mode) => mode === 'tree' && byHand.has(name),
      measure: inNode('hand.js'),
    },
    {
      name: 'fontoxpath',
      inexact: true,
      runs: (_, mode) => mode !== 'loaded',
      measure: inNode('fontoxpath.js'),
    },
    javaEngine({
      name: 'basex',
      driver: 'BaseXDriver.java',
      jar: process.env.BASEX_JAR ?? '/usr/share/java/basex.jar',
      runs: () => true,
    }),
    javaEngine({
      name: 'saxon',
      driver: 'SaxonDriver.java',
      jar: process.env.SAXON_JAR ?? '/usr/share/java/Saxon-HE.jar',
      // The free edition has no Update Facility.
      runs: ({ kind }) => kind === 'queries',
    }),
  ].filter(Boolean);
  return { engines, peers: peerNames.flatMap((name) => engines.filter((engine) => engine.name === name)) };
}
