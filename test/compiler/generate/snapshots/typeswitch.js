import {contextNode, documentRoot, isTextNode, isXdmChild, locate, prepareQuery, requireRuntime, runQuery, transformQuery} from "xqup/internal";

requireRuntime(1);

function evaluate(context, output) {
  let at;
  try {
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let doc = root.firstChild; doc !== null; doc = doc.nextSibling) {
      if (doc.localName !== "doc" || doc.namespaceURI !== null) continue;
      for (let node2 = doc.firstChild; node2 !== null; node2 = node2.nextSibling) {
        if (!isXdmChild(node2)) continue;
        if (node2.nodeType === 1 && node2.localName === "title" && node2.namespaceURI === null) {
          output.startElement(null, "h1");
          for (let node3 = node2.firstChild; node3 !== null; node3 = node3.nextSibling) {
            if (!isTextNode(node3)) continue;
            output.item(node3);
          }
          output.endElement();
        } else if (node2.nodeType !== 8) {
          at = "5:18";
          output.item(node2);
        }
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "typeswitch.xq",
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
