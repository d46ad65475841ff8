import {ContentBuilder, PendingUpdates, TreeBuilder, applyToCopies, contextNode, copyOf, documentRoot, failEmpty, failMany, insertInto, locate, prepareQuery, renameNode, requireRuntime, runQuery, transformQuery} from "xqup/internal";

requireRuntime(1);

const namespaces = {
  __proto__: null
};

function evaluate(context, output) {
  let at;
  try {
    let book = null;
    at = "1:15";
    const root = documentRoot(contextNode(context));
    for (let book2 = root.firstChild; book2 !== null; book2 = book2.nextSibling) {
      if (book2.localName !== "book" || book2.namespaceURI !== null) continue;
      if (book !== null) failMany("the source of a copy", "1:16", "XUTY0013");
      book = book2;
    }
    if (book === null) failEmpty("the source of a copy", "1:16", "XUTY0013");
    const book3 = copyOf(context, book);
    const builder = new TreeBuilder(context);
    builder.startElement(null, "note");
    builder.endElement();
    const note = copyOf(context, builder.items[0]);
    const updates = new PendingUpdates();
    at = "2:9";
    renameNode(updates, book3, "volume", namespaces, at);
    const content = new ContentBuilder(context);
    content.item("checked");
    at = "2:40";
    insertInto(updates, note, content.nodes, at);
    at = "1:1";
    const changed = applyToCopies(updates, [book3, note], context);
    const book4 = changed[0];
    const note2 = changed[1];
    output.item(book4);
    output.item(note2);
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "copy-modify.unoptimized.xq",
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
