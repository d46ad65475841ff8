import { readFileSync } from 'node:fs';
import { transform } from './edit.js';

const edits = [
  { action: 'quantity', sku: 'CHEESE-07', quantity: 30 },
  { action: 'add', sku: 'ROPE-12', quantity: 3, price: 19.99 },
  { action: 'quantity', sku: 'LADDER-01', quantity: 0 },
  { action: 'add', sku: 'ROPE-12', quantity: 1, price: 5 },
  { action: 'add', sku: 'DUST-99', quantity: 10, price: 0.005 },
  { action: 'remove', sku: 'LADDER-01' },
];

let invoice = readFileSync(new URL('invoice.xml', import.meta.url), 'utf8');

for (const edit of edits) {
  const title = Object.values(edit).join(' ');
  try {
    invoice = transform(invoice, edit, { validate: 'strict', matchIndent: true });
    console.log(`accepted  ${title}`);
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    console.log(`REJECTED  ${title}\n          ${error.code}: ${error.description}`);
  }
}

console.log(`\n${invoice}`);
