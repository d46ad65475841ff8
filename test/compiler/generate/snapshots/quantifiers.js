import {
  attributeValue, caughtError, childNamed, contextNode, documentRoot, firstPart, gather,
  gatherItems, gathered, isInPart, locate, prepareQuery, requireRuntime, runQuery, spendStep, spoil,
  stopWhenDone, streamParts, takesMore, transformQuery
} from "xqup/internal";

requireRuntime(2);

function evaluate(context, output) {
  let at;
  try {
    let found = false;
    at = "1:15";
    const root = documentRoot(contextNode(context));
    search: for (let table = childNamed(root, null, "table"); table !== null; table = childNamed(root, null, "table", table)) {
      for (let row = childNamed(table, null, "row"); row !== null; row = childNamed(table, null, "row", row)) {
        let otherFound = false;
        for (let cell = childNamed(row, null, "cell"); cell !== null; cell = childNamed(row, null, "cell", cell)) {
          if (attributeValue(cell, null, "key") === "total") {
            otherFound = true;
            break;
          }
        }
        if (!otherFound) {
          found = true;
          break search;
        }
      }
    }
    output.item(!found);
  } catch (error) {
    throw locate(error, at);
  }
}

function* evaluateInParts(context, output) {
  let at;
  try {
    at = "1:1";
    const found = gatherItems(true);
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      at = "1:1";
      if (takesMore(found)) {
        try {
          let otherFound = false;
          search: for (let table = childNamed(part, null, "table"); table !== null; table = childNamed(part, null, "table", table)) {
            for (let row = childNamed(table, null, "row"); row !== null; row = childNamed(table, null, "row", row)) {
              if (isInPart(context, row)) {
                let found2 = false;
                for (let cell = childNamed(row, null, "cell"); cell !== null; cell = childNamed(row, null, "cell", cell)) {
                  if (attributeValue(cell, null, "key") === "total") {
                    found2 = true;
                    break;
                  }
                }
                if (!found2) {
                  otherFound = true;
                  break search;
                }
              }
            }
          }
          at = "1:1";
          gather(found, otherFound ? [true] : []);
        } catch (thrown) {
          const error = caughtError(locate(thrown, at));
          at = "1:1";
          spoil(found, error);
        }
      }
      at = "1:1";
      stopWhenDone(context, [found]);
    }
    at = "1:1";
    output.item(gathered(found).length === 0);
  } catch (error) {
    throw locate(error, at);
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
