import {
  ContentBuilder, Passes, PendingUpdates, TreeBuilder, applyToCopies, contextNode, copyOf,
  documentRoot, insertInto, locate, prepareQuery, renameNode, requireRuntime, requiredChild,
  runQuery, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(2);

const noNamespaces = {__proto__: null};

function evaluate(context, output) {
  let at;
  try {
    at = "1:15";
    const root = documentRoot(contextNode(context));
    const book = copyOf(context, requiredChild(root, null, "book", "the source of a copy", "1:16", "XUTY0013"));
    const builder = new TreeBuilder(context);
    builder.startElement(null, "note");
    builder.endElement();
    const note = copyOf(context, builder.items[0]);
    const updates = new PendingUpdates();
    at = "2:9";
    renameNode(updates, book, "volume", noNamespaces, at);
    const content = new ContentBuilder(context);
    content.item("checked");
    at = "2:40";
    insertInto(updates, note, content.nodes, at);
    at = "1:1";
    const changed = applyToCopies(updates, [book, note], context);
    const changedBook = changed[0];
    const changedNote = changed[1];
    output.item(changedBook);
    output.item(changedNote);
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "copy-modify.unoptimized.xq",
  evaluate,
  returnsValue: true
};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options, {Passes});
}

export function stream(variables, options) {
  return streamWhole(xml => transform(xml, variables, options));
}
