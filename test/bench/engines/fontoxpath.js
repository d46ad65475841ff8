import { readFileSync } from 'node:fs';
import fontoxpath from 'fontoxpath';
import { textMode, throughTree, treeMode } from './on-slimdom.js';

const { evaluateUpdatingExpressionSync, evaluateXPath, executePendingUpdateList } = fontoxpath;
const returnType = evaluateXPath.ALL_RESULTS_TYPE;

/** fontoxpath caches a compiled query by its text, so only the first run pays for compiling. */
export function load({ workload, mode }) {
  const query = readFileSync(workload.query, 'utf8');
  const evaluate = workload.kind === 'queries' ? reading(query) : updating(query);
  return mode === 'tree' ? treeMode(workload, evaluate) : textMode(workload, throughTree(workload, evaluate));
}

function reading(query) {
  const options = { language: evaluateXPath.XQUERY_3_1_LANGUAGE };
  return (document) => evaluateXPath(query, document, null, null, returnType, options);
}

function updating(query) {
  const options = { returnType };
  return (document) => {
    const result = evaluateUpdatingExpressionSync(query, document, null, null, options);
    executePendingUpdateList(result.pendingUpdateList);
    // A single item comes bare, whatever the return type.
    return Array.isArray(result.xdmValue) ? result.xdmValue : [result.xdmValue];
  };
}
