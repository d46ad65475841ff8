import {
  ContentBuilder, DenseUpdates, Passes, asDouble, attributeValue, failEmptyTarget, firstPart, inputRoot, insertAsFirst,
  isInPart, nextOnPath, prepareQuery, renameNode, replaceValue, requireRuntime, runUpdate, streamParts, transformUpdate,
  xsDouble
} from "xqup/internal";

requireRuntime(4);

const unqualifiedNames = ["list", "item"];
const itemPath = ["list", "item"];

function updateItem(context, item, updates) {
  const content = new ContentBuilder(context);
  content.startElement(null, "seen");
  content.attribute(null, "on", attributeValue(item, null, "date") ?? "");
  content.endElement();
  insertAsFirst(updates, item, content.nodes, "3:3");
  const count = asDouble(attributeValue(item, null, "count"), "4:49");
  const countAttribute = item.getAttributeNodeNS(null, "count") ??
    failEmptyTarget(context, "replace", unqualifiedNames, "4:3");
  replaceValue(updates, countAttribute, count !== null ? xsDouble.format(count + 1) : "", "4:3");
  renameNode(updates, item, "entry", "5:3");
}

function evaluate(context, _output, updates) {
  const root = inputRoot(context, "1:14");
  for (let item = null; (item = nextOnPath(root, null, itemPath, item)) !== null; ) {
    updateItem(context, item, updates);
  }
}

function* evaluateInParts(context, _output, updates) {
  for (let part = firstPart(context); part !== null; part = yield) {
    for (let item = null; (item = nextOnPath(part, null, itemPath, item)) !== null; ) {
      if (isInPart(context, item)) updateItem(context, item, updates);
    }
  }
}

const query = {file: "update-primitives.xq", evaluate, updating: true};

export default function update(context, variables, options) {
  return runUpdate(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformUpdate(query, xml, variables, options, {Passes, DenseUpdates});
}

const streaming = {evaluate: evaluateInParts, records: [itemPath], edits: true};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options, {Passes, DenseUpdates});
}
