import {
  PendingUpdates, attributeValue, beginCopy, childNamed, deleteChild, externalString, finishCopy, inputRoot,
  prepareQuery, requireRuntime, requiredChild, runQuery, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(4);

const idVariable = {names: ["id"], at: "1:1"};

function evaluate(context, output) {
  const id = externalString(context, idVariable);
  const site = requiredChild(inputRoot(context, "2:15"), null, "site", "the source of a copy", "2:16", "XUTY0013");
  const siteCopy = beginCopy(context, site);
  const updates = new PendingUpdates(siteCopy);
  for (let people = null; (people = childNamed(siteCopy, null, "people", people)) !== null; ) {
    for (let person = null; (person = childNamed(people, null, "person", person)) !== null; ) {
      if (attributeValue(person, null, "id") === id) deleteChild(updates, person, "2:28");
    }
  }
  output.adopt(finishCopy(updates, context, "2:1"));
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
