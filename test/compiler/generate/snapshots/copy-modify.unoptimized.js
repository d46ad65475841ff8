import {
  Passes, PendingUpdates, TreeBuilder, addElement, applyToCopies, contentOf, copyOf, inputRoot, insertInto, locate,
  prepareQuery, renameNode, requireRuntime, requiredChild, runQuery, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(4);

function evaluate(context, output) {
  try {
    const book = requiredChild(inputRoot(context, "1:15"), null, "book", "the source of a copy", "1:16", "XUTY0013");
    const bookCopy = copyOf(context, book);
    const builder = new TreeBuilder(context);
    addElement(builder, null, "note");
    const note = copyOf(context, builder.items[0]);
    const updates = new PendingUpdates();
    renameNode(updates, bookCopy, "volume", "2:9");
    insertInto(updates, note, contentOf(context, "checked"), "2:40");
    const [changedBook, changedNote] = applyToCopies(updates, [bookCopy, note], context);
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
