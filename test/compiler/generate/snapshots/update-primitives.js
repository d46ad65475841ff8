import {
  ContentBuilder, DenseUpdates, Passes, attributeValue, childNamed, contextNode, documentRoot,
  failEmptyTarget, firstPart, insertAsFirst, isInPart, locate, prepareQuery, renameNode,
  replaceValue, requireRuntime, runUpdate, spendStep, streamParts, transformUpdate, xsDouble
} from "xqup/internal";

requireRuntime(2);

const unqualifiedNames = ["list", "item"];
const noNamespaces = {__proto__: null};

function evaluate(context, output, updates) {
  let at;
  try {
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let list = childNamed(root, null, "list"); list !== null; list = childNamed(root, null, "list", list)) {
      for (let item = childNamed(list, null, "item"); item !== null; item = childNamed(list, null, "item", item)) {
        const content = new ContentBuilder(context);
        content.startElement(null, "seen");
        content.attribute(null, "on", attributeValue(item, null, "date") ?? "");
        content.endElement();
        at = "3:3";
        insertAsFirst(updates, item, content.nodes, at);
        const count = attributeValue(item, null, "count");
        at = "4:49";
        const countNumber = count !== null ? xsDouble.parse(count) : null;
        const sum = countNumber !== null ? countNumber + 1 : null;
        at = "4:3";
        replaceValue(updates, item.getAttributeNodeNS(null, "count") ?? failEmptyTarget(context, "replace", unqualifiedNames), sum !== null ? xsDouble.format(sum) : "", at);
        at = "5:3";
        renameNode(updates, item, "entry", noNamespaces, at);
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

function* evaluateInParts(context, output, updates) {
  let at;
  try {
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      for (let list = childNamed(part, null, "list"); list !== null; list = childNamed(part, null, "list", list)) {
        for (let item = childNamed(list, null, "item"); item !== null; item = childNamed(list, null, "item", item)) {
          if (isInPart(context, item)) {
            const content = new ContentBuilder(context);
            content.startElement(null, "seen");
            content.attribute(null, "on", attributeValue(item, null, "date") ?? "");
            content.endElement();
            at = "3:3";
            insertAsFirst(updates, item, content.nodes, at);
            const count = attributeValue(item, null, "count");
            at = "4:49";
            const countNumber = count !== null ? xsDouble.parse(count) : null;
            const sum = countNumber !== null ? countNumber + 1 : null;
            at = "4:3";
            replaceValue(updates, item.getAttributeNodeNS(null, "count") ?? failEmptyTarget(context, "replace", unqualifiedNames), sum !== null ? xsDouble.format(sum) : "", at);
            at = "5:3";
            renameNode(updates, item, "entry", noNamespaces, at);
          }
        }
      }
    }
  } catch (error) {
    throw locate(error, at);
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

const streaming = {
  evaluate: evaluateInParts,
  records: [[{namespace: "", local: "list"}, {namespace: "", local: "item"}]],
  edits: true
};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options, {Passes, DenseUpdates});
}
