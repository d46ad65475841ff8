import {contextNode, deleteChild, descendantOrigins, documentRoot, locate, nextDescendant, nextNamed, prepareQuery, requireRuntime, runUpdate, transformUpdate} from "xqup/internal";

requireRuntime(2);

function evaluate(context, output, updates) {
  let at;
  try {
    const drafts = [];
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let draft = nextNamed(root, root, null, "draft"); draft !== null; draft = nextNamed(draft, root, null, "draft")) {
      drafts.push(draft);
    }
    for (const draft of descendantOrigins(drafts)) {
      for (let descendant = nextDescendant(draft, draft); descendant !== null; descendant = nextDescendant(descendant, draft)) {
        if (descendant.nodeType !== 8) continue;
        deleteChild(updates, descendant, "1:1");
      }
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {file: "delete.xq", evaluate, updating: true};

export default function update(context, variables, options) {
  return runUpdate(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformUpdate(query, xml, variables, options);
}
