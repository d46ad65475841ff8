import { loadQuery } from '../../load-query.js';
import { markup } from './doms.js';

const modules = new Map();

/** Each query is compiled once, however many DOMs it runs on. */
export function load(query) {
  if (!modules.has(query)) modules.set(query, loadQuery(query));
  return modules.get(query);
}

/** The result of a query on a node, with its nodes as `markup` shows them. */
export async function shown(query, context, variables, options) {
  const items = (await load(query)).default(context, variables, options);
  return items.map((item) => (item.nodeType ? markup(item) : String(item))).join(' ');
}

export const codeFrom = (query, context) =>
  shown(query, context).then(
    (result) => `no error but ${result}`,
    (error) => error.code ?? error,
  );
