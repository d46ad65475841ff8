import {
  attributeValue, caughtError, childNamed, firstPart, gather, gatherItems, gathered, inputRoot, isInPart, locate,
  nextOnPath, prepareQuery, requireRuntime, runQuery, spendStep, spoil, stopWhenDone, streamParts, takesMore,
  transformQuery
} from "xqup/internal";

requireRuntime(3);

const rowPath = ["table", "row"];

function hasMatchingCell(row) {
  for (let cell = null; (cell = childNamed(row, null, "cell", cell)) !== null; ) {
    if (attributeValue(cell, null, "key") === "total") return true;
  }
  return false;
}

function hasMatchingRow(context) {
  const root = inputRoot(context, "1:15");
  for (let row = null; (row = nextOnPath(root, null, rowPath, row)) !== null; ) {
    if (!hasMatchingCell(row)) return true;
  }
  return false;
}

function evaluate(context, output) {
  output.item(!hasMatchingRow(context));
}

function hasAnyMatchingRow(context, part) {
  for (let row = null; (row = nextOnPath(part, null, rowPath, row)) !== null; ) {
    if (isInPart(context, row) && !hasMatchingCell(row)) return true;
  }
  return false;
}

function* evaluateInParts(context, output) {
  try {
    const found = gatherItems(true);
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      if (takesMore(found)) {
        try {
          gather(found, hasAnyMatchingRow(context, part) ? [true] : []);
        } catch (thrown) {
          spoil(found, caughtError(locate(thrown, "1:1")));
        }
      }
      stopWhenDone(context, [found]);
    }
    output.item(gathered(found).length === 0);
  } catch (error) {
    throw locate(error, "1:1");
  }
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

const streaming = {
  evaluate: evaluateInParts,
  records: [[{namespace: "", local: "table"}, {namespace: "", local: "row"}]]
};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
