import { isSameXml } from '../conformance/canonical-xml.js';

/**
 * Whether two outputs are the same as canonical XML. With `inexact`, for an engine that holds decimals as doubles,
 * numbers need only share their first 13 digits.
 */
export function outputsAgree(first, second, inexact = false) {
  const [a, b] = [first, second].map(withoutProlog).map((xml) => (inexact ? rounded(xml) : xml));
  return a === b || isSameXml(a, b);
}

/** The XML declaration and the white space around the root are not part of a document. */
function withoutProlog(xml) {
  const trimmed = xml.replace(/^\uFEFF?<\?xml\s[^]*?\?>/, '').trim();
  return trimmed.startsWith('<') && trimmed.endsWith('>') ? trimmed : xml;
}

function rounded(xml) {
  return xml.replace(/\d+\.\d+/g, (number) =>
    number.length > 14 ? String(Number(Number(number).toPrecision(13))) : number,
  );
}

/** The place where two outputs part, with a little text from each. */
export function describeDifference(actual, expected) {
  const [a, b] = [actual, expected].map(withoutProlog);
  let offset = 0;
  while (offset < a.length && a[offset] === b[offset]) offset++;
  const excerpt = (xml) => JSON.stringify(xml.slice(Math.max(0, offset - 30), offset + 40));
  return `at offset ${offset}, ${excerpt(a)} instead of ${excerpt(b)}`;
}
