import { byHand } from '../by-hand/index.js';
import { treeMode } from './on-slimdom.js';

export function load({ workload }) {
  const program = byHand.get(workload.name);
  return treeMode(workload, (document) => [program(document)]);
}
