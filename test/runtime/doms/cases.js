import { htmlCases, svgCases } from './web-cases.js';
import { xmlCases } from './xml-cases.js';

function group(topic, rows, type) {
  return rows.flatMap(([behaviour, source, query, expected]) =>
    // Without the optimizer, a copy is made first and edited then.
    (/\b(copy \$|update \{|transform with)/.test(query) ? [true, false] : [true]).map((optimize) => ({
      title: `${topic}: ${behaviour}${optimize ? '' : ', unoptimized'}`,
      source,
      type,
      query,
      optimize,
      expected,
    })),
  );
}

/** What must come out the same on every DOM. `type` is the media type for a `DOMParser`. */
export const cases = [
  ...Object.entries(xmlCases).flatMap(([topic, rows]) => group(topic, rows, 'application/xml')),
  ...group('SVG', svgCases, 'image/svg+xml'),
  ...group('HTML', htmlCases, 'text/html'),
];
