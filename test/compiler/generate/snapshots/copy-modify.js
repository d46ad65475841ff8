import {
  PendingUpdates, attributeValue, beginCopy, childNamed, contextNode, deleteChild, documentRoot,
  externalString, finishCopy, locate, missingVariable, prepareQuery, requireRuntime, requiredChild,
  runQuery, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(2);

function evaluate(context, output) {
  let at;
  try {
    at = "1:1";
    const id = externalString(context, ["id"]) ?? missingVariable("id");
    at = "2:15";
    const input = contextNode(context);
    const site = requiredChild(documentRoot(input), null, "site", "the source of a copy", "2:16", "XUTY0013");
    at = "2:16";
    const siteElement = beginCopy(context, site);
    const originals = [siteElement];
    const updates = new PendingUpdates(originals);
    for (let people = childNamed(siteElement, null, "people"); people !== null; people = childNamed(siteElement, null, "people", people)) {
      for (let person = childNamed(people, null, "person"); person !== null; person = childNamed(people, null, "person", person)) {
        if (attributeValue(person, null, "id") === id) deleteChild(updates, person, "2:28");
      }
    }
    at = "2:1";
    output.adopt(finishCopy(updates, originals, context)[0]);
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {file: "copy-modify.xq", evaluate, returnsValue: true};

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
