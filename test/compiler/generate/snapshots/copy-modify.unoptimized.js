import {
  ContentBuilder, Passes, PendingUpdates, TreeBuilder, addElement, applyToCopies, copyOf, inputRoot, insertInto, locate,
  prepareQuery, renameNode, requireRuntime, requiredChild, runQuery, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(4);

const noNamespaces = {__proto__: null};

function evaluate(context, output) {
  try {
    const book = requiredChild(inputRoot(context, "1:15"), null, "book", "the source of a copy", "1:16", "XUTY0013");
    const bookCopy = copyOf(context, book);
    const builder = new TreeBuilder(context);
    addElement(builder, null, "note", null);
    const note = copyOf(context, builder.items[0]);
    const updates = new PendingUpdates();
    renameNode(updates, bookCopy, "volume", noNamespaces, "2:9");
    const content = new ContentBuilder(context);
    content.item("checked");
    insertInto(updates, note, content.nodes, "2:40");
    const changed = applyToCopies(updates, [bookCopy, note], context);
    const changedBook = changed[0];
    const changedNote = changed[1];
    output.item(changedBook);
    output.item(changedNote);
  } catch (error) {
    throw locate(error, "1:1");
  }
}

const query = {file: "copy-modify.unoptimized.xq", evaluate, returnsValue: true};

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
