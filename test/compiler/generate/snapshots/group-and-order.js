import {contextNode, documentRoot, groupBy, locate, nextNamed, orderBy, prepareQuery, requireRuntime, runQuery, spendStep, stringValue, transformQuery} from "xqup/internal";

requireRuntime(2);

const orderSettings = [{descending: true}];

function evaluate(context, output) {
  let at;
  try {
    const unsorted = [];
    const ungrouped = [];
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let book = nextNamed(root, root, null, "book"); book !== null; book = nextNamed(book, root, null, "book")) {
      const year = book.getAttributeNodeNS(null, "year");
      ungrouped.push([year !== null ? stringValue(year) : "", [book]]);
    }
    for (const group of groupBy([undefined], ungrouped)) {
      spendStep(context);
      const year = group[0];
      unsorted.push([year, year, group[1]]);
    }
    at = "3:1";
    for (const row of orderBy(orderSettings, unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", row[1]);
      output.attribute(null, "books", String(row[2].length));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {file: "group-and-order.xq", evaluate, returnsValue: true};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}
