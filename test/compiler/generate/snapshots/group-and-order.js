import {contextNode, documentRoot, groupBy, locate, nextNamed, orderBy, prepareQuery, requireRuntime, runQuery, spendStep, stringValue, transformQuery, unbox} from "xqup/internal";

requireRuntime(1);

const settings = [undefined];
const settings2 = [{
  descending: true
}];

function evaluate(context, output) {
  let at;
  try {
    const items = [];
    const items2 = [];
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let book = nextNamed(root, root, null, "book"); book !== null; book = nextNamed(book, root, null, "book")) {
      const value = book.getAttributeNodeNS(null, "year");
      items2.push([value !== null ? stringValue(value) : "", [book]]);
    }
    for (const tuple of groupBy(settings, items2)) {
      spendStep(context);
      const year = unbox(tuple[0]);
      items.push([year, year, tuple[1]]);
    }
    at = "3:1";
    for (const tuple2 of orderBy(settings2, items)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", unbox(tuple2[1]));
      output.attribute(null, "books", String(tuple2[2].length));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "group-and-order.xq",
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
