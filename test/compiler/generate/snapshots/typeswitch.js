import {
  childNamed, childNode, childText, contextNode, documentRoot, firstPart, isInPart, locate,
  prepareQuery, requireRuntime, runQuery, spendStep, streamParts, transformQuery
} from "xqup/internal";

requireRuntime(2);

function evaluate(context, output) {
  let at;
  try {
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let doc = childNamed(root, null, "doc"); doc !== null; doc = childNamed(root, null, "doc", doc)) {
      for (let child = childNode(doc); child !== null; child = childNode(doc, child)) {
        if (child.nodeType === 1 && child.localName === "title" && child.namespaceURI === null) {
          output.startElement(null, "h1");
          for (let text = childText(child); text !== null; text = childText(child, text)) {
            output.item(text);
          }
          output.endElement();
        } else if (child.nodeType !== 8) {
          at = "5:18";
          output.item(child);
        }
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

function* evaluateInParts(context, output) {
  let at;
  try {
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      for (let doc = childNamed(part, null, "doc"); doc !== null; doc = childNamed(part, null, "doc", doc)) {
        for (let child = childNode(doc); child !== null; child = childNode(doc, child)) {
          if (isInPart(context, child)) {
            if (child.nodeType === 1 && child.localName === "title" && child.namespaceURI === null) {
              output.startElement(null, "h1");
              for (let text = childText(child); text !== null; text = childText(child, text)) {
                output.item(text);
              }
              output.endElement();
            } else if (child.nodeType !== 8) {
              at = "5:18";
              output.item(child);
            }
          }
        }
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {file: "typeswitch.xq", evaluate, returnsValue: true};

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
  records: [[{namespace: "", local: "doc"}, {}]]
};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
