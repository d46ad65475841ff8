import {
  COMMENT, deleteChild, descendantOrigins, descendantsNamed, firstPart, inputRoot, isInPart, nextDescendant,
  prepareQuery, requireRuntime, runUpdate, streamParts, transformUpdate
} from "xqup/internal";

requireRuntime(4);

function evaluate(context, _output, updates) {
  for (const draft of descendantOrigins(descendantsNamed(inputRoot(context, "1:14"), null, "draft"))) {
    for (let descendant = draft; (descendant = nextDescendant(descendant, draft)) !== null; ) {
      if (descendant.nodeType === COMMENT) deleteChild(updates, descendant, "1:1");
    }
  }
}

function* evaluateInParts(context, _output, updates) {
  for (let part = firstPart(context); part !== null; part = yield) {
    for (const draft of descendantOrigins(descendantsNamed(part, null, "draft"))) {
      for (let comment = draft; (comment = nextDescendant(comment, draft)) !== null; ) {
        if (comment.nodeType === COMMENT && isInPart(context, comment)) deleteChild(updates, comment, "1:1");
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

const streaming = {evaluate: evaluateInParts, records: [], edits: true};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
