// @ts-check
import { setTimeout } from 'node:timers/promises';

const rows = new Map([
  ['LT-100', { quantity: 12 }],
  ['KT-220', { quantity: 0, due: new Date('2030-03-01') }],
  ['RP-310', { quantity: 40 }],
]);

/**
 * Stands in for a database.
 * @type {import('./feed.js').Functions['stock']}
 */
export const stock = (id) => setTimeout(10, rows.get(id));
