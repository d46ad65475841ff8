import { readFileSync } from 'node:fs';
import { parseXmlDocument, serializeToWellFormedString } from 'slimdom';

/** Tree mode for `evaluate(document)`, which updates the document or returns items. Every engine gets the same tree. */
export function treeMode({ document, inPlace }, evaluate) {
  const xml = readFileSync(document, 'utf8');
  return {
    input: () => parseXmlDocument(xml),
    copyInput: inPlace ? (tree) => tree.cloneNode(true) : undefined,
    run: withResult(inPlace, evaluate),
    write: serializeItems,
  };
}

/** Text mode for `transform(xml)`. */
export function textMode({ document }, transform) {
  return {
    input: () => readFileSync(document, 'utf8'),
    run: (xml) => flattened(transform(xml)),
    write: (xml) => xml,
  };
}

/** V8 joins the parts of a string only when it is first read, which is work that every caller pays for. */
function flattened(text) {
  return Number.isNaN(text.charCodeAt(0)) ? '' : text;
}

/** A `transform` for an engine that only knows trees. */
export function throughTree({ inPlace }, evaluate) {
  const run = withResult(inPlace, evaluate);
  return (xml) => serializeItems(run(parseXmlDocument(xml)));
}

function withResult(inPlace, evaluate) {
  if (!inPlace) return evaluate;
  return (document) => {
    evaluate(document);
    return [document];
  };
}

const isNode = (item) => item.nodeType !== undefined;
const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

function serializeItems(items) {
  return items
    .map((item, index) => {
      if (isNode(item)) return serializeToWellFormedString(item);
      return (index > 0 && !isNode(items[index - 1]) ? ' ' : '') + escapeText(String(item));
    })
    .join('');
}
