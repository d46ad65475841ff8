import {
  attributeValue, childNamed, firstPart, gather, gatherFirst, gathered, inputRoot, isInPart, nextOnPath, prepareQuery,
  requireRuntime, runQuery, stopWhenDone, streamParts, transformQuery
} from "xqup/internal";

requireRuntime(4);

const rowPath = ["table", "row"];

function hasMatchingCell(row) {
  for (let cell = null; (cell = childNamed(row, null, "cell", cell)) !== null; ) {
    if (attributeValue(cell, null, "key") === "total") return true;
  }
  return false;
}

function hasFailingRow(root) {
  for (let row = null; (row = nextOnPath(root, null, rowPath, row)) !== null; ) {
    if (!hasMatchingCell(row)) return true;
  }
  return false;
}

function evaluate(context, output) {
  output.item(!hasFailingRow(inputRoot(context, "1:15")));
}

function hasAnyFailingRow(context, part) {
  for (let row = null; (row = nextOnPath(part, null, rowPath, row)) !== null; ) {
    if (isInPart(context, row) && !hasMatchingCell(row)) return true;
  }
  return false;
}

function* evaluateInParts(context, output) {
  const found = gatherFirst();
  for (let part = firstPart(context); part !== null; part = yield) {
    gather(found, () => {
      if (hasAnyFailingRow(context, part)) return [true];
      return [];
    }, "1:1");
    stopWhenDone(context, [found]);
  }
  output.item(gathered(found).length === 0);
}

const query = {file: "quantifiers.xq", evaluate, returnsValue: true};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}

const streaming = {evaluate: evaluateInParts, records: [rowPath]};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
