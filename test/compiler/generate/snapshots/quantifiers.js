import {attributeValue, childNamed, contextNode, documentRoot, locate, prepareQuery, requireRuntime, runQuery, transformQuery} from "xqup/internal";

requireRuntime(2);

function evaluate(context, output) {
  let at;
  try {
    let hasBoolean = false;
    at = "1:15";
    const root = documentRoot(contextNode(context));
    search: for (let table = childNamed(root, null, "table"); table !== null; table = childNamed(root, null, "table", table)) {
      for (let row = childNamed(table, null, "row"); row !== null; row = childNamed(table, null, "row", row)) {
        let found = false;
        for (let cell = childNamed(row, null, "cell"); cell !== null; cell = childNamed(row, null, "cell", cell)) {
          if (attributeValue(cell, null, "key") === "total") {
            found = true;
            break;
          }
        }
        if (!found) {
          hasBoolean = true;
          break search;
        }
      }
    }
    output.item(!hasBoolean);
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
