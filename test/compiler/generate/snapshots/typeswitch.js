import {
  COMMENT, ELEMENT, childNamed, childNode, childText, firstPart, inputRoot, isInPart, locate, prepareQuery,
  requireRuntime, runQuery, streamParts, transformQuery
} from "xqup/internal";

requireRuntime(4);

const recordPath = ["doc", {}];

function writeH1(child, output) {
  try {
    if (child.nodeType === ELEMENT && child.localName === "title" && child.namespaceURI === null) {
      output.startElement(null, "h1");
      for (let text = null; (text = childText(child, text)) !== null; ) {
        output.item(text);
      }
      output.endElement();
    } else if (child.nodeType !== COMMENT) {
      output.item(child);
    }
  } catch (error) {
    throw locate(error, "5:18");
  }
}

function evaluate(context, output) {
  const root = inputRoot(context, "1:14");
  for (let doc = null; (doc = childNamed(root, null, "doc", doc)) !== null; ) {
    for (let child = null; (child = childNode(doc, child)) !== null; ) {
      writeH1(child, output);
    }
  }
}

function* evaluateInParts(context, output) {
  for (let part = firstPart(context); part !== null; part = yield) {
    for (let doc = null; (doc = childNamed(part, null, "doc", doc)) !== null; ) {
      for (let child = null; (child = childNode(doc, child)) !== null; ) {
        if (isInPart(context, child)) writeH1(child, output);
      }
    }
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

const streaming = {evaluate: evaluateInParts, records: [recordPath]};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
