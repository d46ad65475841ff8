import { readFileSync } from 'node:fs';
import { parseXml } from 'xqup/runtime';
import redact, { prepare, transform } from './redact.js';

const xml = readFileSync(process.argv[2] ?? new URL('tickets.xml', import.meta.url));
const document = parseXml(xml);
const names = () => document.getElementsByTagName('name').map((name) => name.textContent);

// `prepare` lists the updates, and changes nothing.
const counts = new Map();
for (const { kind } of prepare(document).updates) counts.set(kind, (counts.get(kind) ?? 0) + 1);
console.log('Pending updates:', Array.from(counts, ([kind, count]) => `${count} ${kind}`).join(', '));

// The default export updates a DOM.
console.log('Names before:   ', names().join(', '));
redact(document);
console.log('Names after:    ', names().join(', '));

// `transform` edits text or bytes without a DOM, and keeps every byte that the query does not change.
const redacted = transform(xml, { mask: '***' }, { matchIndent: true });
console.log(`As text:         ${xml.length} bytes in, ${redacted.length} bytes out`);
