import type { ResolvedCollation } from '../xdm/collation.ts';
import { compareCodepoints } from '../xdm/compare.ts';

function lowerAscii(text: string): string {
  return /[^\0-~]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

/** Functions 5.3.4. */
export const asciiCaseInsensitiveCollation: ResolvedCollation = {
  uri: 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive',
  compare: (a, b) => compareCodepoints(lowerAscii(a), lowerAscii(b)),
  key: lowerAscii,
  find(text, part, anchor) {
    const from = anchor === 'end' ? text.length - part.length : 0;
    const start = lowerAscii(text).indexOf(lowerAscii(part), from);
    return start < 0 || (anchor && start !== from) ? null : [start, start + part.length];
  },
};
