import { readFileSync } from 'node:fs';
import { load as loadQuery } from 'xqup';
import { loadXml } from 'xqup/runtime';

const prolog = 'declare variable $id as xs:string external;';

/** What a session may do to the person with an id. */
const edits = {
  'a new value': 'replace value of node //person[@id = $id]/name with "Person " || $id',
  'a new child': 'insert node <seen by="{$id}"/> into //person[@id = $id]',
  'a new sibling': 'insert node <person id="new-{$id}"><name/></person> after //person[@id = $id]',
};

/** Loads a document, edits it `count` times with a lookup after each, and takes its text. */
export async function load({ document, edit, count, matchIndent }) {
  const xml = readFileSync(document, 'utf8');
  const { default: change } = await loadQuery(prolog + edits[edit]);
  const { default: lookUp } = await loadQuery(`${prolog} string(//person[@id = $id]/name)`);
  const ids = Array.from(xml.matchAll(/<person id="(.*?)"/g), ([, id]) => id).slice(0, count);
  function run() {
    const loaded = loadXml(xml);
    const names = ids.map((id) => (change(loaded, { id }, { matchIndent }), lookUp(loaded, { id })[0]));
    const text = loaded.toString();
    // Reading it makes V8 join its parts.
    return { names, text, first: text.charCodeAt(0) };
  }
  /** The same edits as one update of the text, and the same lookups on the result. */
  async function isRight({ names, text }) {
    const all = await loadQuery(`declare variable $ids external; for $id in $ids return (${edits[edit]})`);
    const expected = all.transform(xml, { ids }, { matchIndent });
    const reread = loadXml(expected);
    return text === expected && ids.every((id, index) => lookUp(reread, { id })[0] === names[index]);
  }
  return { input: () => xml, run: count === 0 ? loadXml : run, write: count === 0 ? () => true : isRight };
}
