import {
  attributeValue, inputRoot, lazyIndexByKey, nextOnPath, prepareQuery, requireRuntime, runQuery, spendStep, streamWhole,
  transformQuery
} from "xqup/internal";

requireRuntime(4);

const bookByKey = {parents: [[null, "library"]], namespace: null, local: "book", attribute: [null, "by"]};
const authorPath = ["library", "author"];

function evaluate(context, output) {
  const root = inputRoot(context, "1:16");
  const bookBy = lazyIndexByKey(context, root, bookByKey);
  for (let author = null; (author = nextOnPath(root, null, authorPath, author)) !== null; ) {
    spendStep(context);
    output.startElement(null, "author");
    output.attribute(null, "name", attributeValue(author, null, "name") ?? "");
    output.item(bookBy.get(attributeValue(author, null, "id")).length);
    output.endElement();
  }
}

const query = {file: "join.xq", evaluate, returnsValue: true};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}

export function stream(variables, options) {
  return streamWhole(xml => transform(xml, variables, options));
}
