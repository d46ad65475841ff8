import {PendingUpdates, attributeValue, beginCopy, childNamed, contextNode, deleteNode, documentRoot, externalString, failEmpty, failMany, finishCopy, locate, missingVariable, prepareQuery, requireRuntime, runQuery, transformQuery} from "xqup/internal";

requireRuntime(1);

const names = ["id"];

function evaluate(context, output) {
  let at;
  try {
    at = "1:1";
    const id = externalString(context, names) ?? missingVariable("id");
    let site = null;
    at = "2:15";
    const root = documentRoot(contextNode(context));
    for (let site2 = root.firstChild; site2 !== null; site2 = site2.nextSibling) {
      if (site2.localName !== "site" || site2.namespaceURI !== null) continue;
      if (site !== null) failMany("the source of a copy", "2:16", "XUTY0013");
      site = site2;
    }
    if (site === null) failEmpty("the source of a copy", "2:16", "XUTY0013");
    at = "2:16";
    const site3 = beginCopy(context, site);
    const roots = [site3];
    const updates = new PendingUpdates(roots);
    for (let people = childNamed(site3, null, "people"); people !== null; people = childNamed(site3, null, "people", people)) {
      for (let person = childNamed(people, null, "person"); person !== null; person = childNamed(people, null, "person", person)) {
        if (attributeValue(person, null, "id") === id) deleteNode(updates, person, "2:28");
      }
    }
    at = "2:1";
    output.adopt(finishCopy(updates, roots, context)[0]);
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "copy-modify.xq",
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
