import {
  JoinIndex, attributeValue, childNamed, contextNode, documentRoot, locate, prepareQuery,
  recallIndex, requireRuntime, runQuery, spendStep, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(2);

function indexBookBy(context, root) {
  const entries = [];
  for (let library = childNamed(root, null, "library"); library !== null; library = childNamed(root, null, "library", library)) {
    for (let book = childNamed(library, null, "book"); book !== null; book = childNamed(library, null, "book", book)) {
      entries.push(book, attributeValue(book, null, "by"));
    }
  }
  return new JoinIndex(entries);
}

function evaluate(context, output) {
  let at;
  try {
    at = "1:16";
    const root = documentRoot(contextNode(context));
    let bookBy;
    for (let library = childNamed(root, null, "library"); library !== null; library = childNamed(root, null, "library", library)) {
      for (let author = childNamed(library, null, "author"); author !== null; author = childNamed(library, null, "author", author)) {
        spendStep(context);
        output.startElement(null, "author");
        output.attribute(null, "name", attributeValue(author, null, "name") ?? "");
        bookBy ??= recallIndex(context, indexBookBy, root);
        output.item(bookBy.find("=", attributeValue(author, null, "id")).length);
        output.endElement();
      }
    }
  } catch (error) {
    throw locate(error, at);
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
