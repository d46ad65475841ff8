import {
  JoinIndex, attributeValue, inputRoot, nextOnPath, prepareQuery, recallIndex, requireRuntime, runQuery, spendStep,
  streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(4);

const bookPath = ["library", "book"];
const authorPath = ["library", "author"];

function indexBookBy(_context, root) {
  const entries = [];
  for (let book = null; (book = nextOnPath(root, null, bookPath, book)) !== null; ) {
    entries.push(book, attributeValue(book, null, "by"));
  }
  return new JoinIndex(entries);
}

function evaluate(context, output) {
  const root = inputRoot(context, "1:16");
  let bookBy;
  for (let author = null; (author = nextOnPath(root, null, authorPath, author)) !== null; ) {
    spendStep(context);
    output.startElement(null, "author");
    output.attribute(null, "name", attributeValue(author, null, "name") ?? "");
    bookBy ??= recallIndex(context, indexBookBy, root);
    output.item(bookBy.find("=", attributeValue(author, null, "id")).length);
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
