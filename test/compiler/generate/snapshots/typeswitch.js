import {
  COMMENT, ELEMENT, addElement, anyNamespace, childNode, childText, firstPart, inputRoot, isInPart, locate, nextOnPath,
  nodesOnPath, prepareQuery, requireRuntime, runQuery, streamParts, transformQuery
} from "xqup/internal";

requireRuntime(4);

const textPath = [childText];
const docNodePath = ["doc", childNode];
const recordPath = ["doc", [anyNamespace, "*"]];

function writeH1(child, output) {
  try {
    if (child.nodeType === ELEMENT && child.localName === "title" && child.namespaceURI === null) {
      addElement(output, null, "h1", nodesOnPath(child, null, textPath));
    } else if (child.nodeType !== COMMENT) {
      output.item(child);
    }
  } catch (error) {
    throw locate(error, "5:18");
  }
}

function evaluate(context, output) {
  const root = inputRoot(context, "1:14");
  for (let child = null; (child = nextOnPath(root, null, docNodePath, child)) !== null; ) {
    writeH1(child, output);
  }
}

function* evaluateInParts(context, output) {
  for (let part = firstPart(context); part !== null; part = yield) {
    for (let child = null; (child = nextOnPath(part, null, docNodePath, child)) !== null; ) {
      if (isInPart(context, child)) writeH1(child, output);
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
