import {attributeValue, childNamed, contextNode, documentRoot, locate, prepareQuery, requireRuntime, runQuery, transformQuery} from "xqup/internal";

requireRuntime(1);

function evaluate(context, output) {
  let at;
  try {
    let found = false;
    search2: {
      at = "1:15";
      const root = documentRoot(contextNode(context));
      for (let table = root.firstChild; table !== null; table = table.nextSibling) {
        if (table.localName !== "table" || table.namespaceURI !== null) continue;
        for (let row = childNamed(table, null, "row"); row !== null; row = childNamed(table, null, "row", row)) {
          let found2 = false;
          search: for (let cell = childNamed(row, null, "cell"); cell !== null; cell = childNamed(row, null, "cell", cell)) {
            if (attributeValue(cell, null, "key") === "total") {
              found2 = true;
              break search;
            }
          }
          if (!found2) {
            found = true;
            break search2;
          }
        }
      }
    }
    output.item(!found);
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "quantifiers.xq",
  evaluate,
  returnsValue: true
};

export default function update(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}
