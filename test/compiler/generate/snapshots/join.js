import {attributeValue, childNamed, contextNode, documentRoot, joinIndexOf, locate, prepareQuery, probeIndex, requireRuntime, runQuery, spendStep, transformQuery} from "xqup/internal";

requireRuntime(1);

function evaluate(context, output) {
  let at;
  try {
    let index;
    at = "1:16";
    const root = documentRoot(contextNode(context));
    for (let library = root.firstChild; library !== null; library = library.nextSibling) {
      if (library.localName !== "library" || library.namespaceURI !== null) continue;
      for (let author = childNamed(library, null, "author"); author !== null; author = childNamed(library, null, "author", author)) {
        spendStep(context);
        output.startElement(null, "author");
        output.attribute(null, "name", attributeValue(author, null, "name") ?? "");
        if (index === undefined) {
          const items = [];
          at = "2:47";
          const root2 = documentRoot(contextNode(context));
          for (let library2 = root2.firstChild; library2 !== null; library2 = library2.nextSibling) {
            if (library2.localName !== "library" || library2.namespaceURI !== null) continue;
            for (let book = childNamed(library2, null, "book"); book !== null; book = childNamed(library2, null, "book", book)) {
              const value = attributeValue(book, null, "by");
              items.push([book, value === null ? [] : [value]]);
            }
          }
          index = joinIndexOf(items);
        }
        const value2 = attributeValue(author, null, "id");
        at = "2:56";
        output.item(probeIndex("eq", true, index, value2 === null ? [] : [value2]).length);
        output.endElement();
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "join.xq",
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
