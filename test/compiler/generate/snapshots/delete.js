import {
  contextNode, deleteChild, descendantOrigins, documentRoot, firstPart, isInPart, locate,
  nextDescendant, nextNamed, prepareQuery, requireRuntime, runUpdate, spendStep, streamParts,
  transformUpdate
} from "xqup/internal";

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

function* evaluateInParts(context, output, updates) {
  for (let part = firstPart(context); part !== null; part = yield) {
    spendStep(context);
    const drafts = [];
    for (let draft = nextNamed(part, part, null, "draft"); draft !== null; draft = nextNamed(draft, part, null, "draft")) {
      drafts.push(draft);
    }
    for (const draft of descendantOrigins(drafts)) {
      for (let comment = nextDescendant(draft, draft); comment !== null; comment = nextDescendant(comment, draft)) {
        if (comment.nodeType !== 8) continue;
        if (isInPart(context, comment)) deleteChild(updates, comment, "1:1");
      }
    }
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

const streaming = {
  evaluate: evaluateInParts,
  records: [],
  edits: true
};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
