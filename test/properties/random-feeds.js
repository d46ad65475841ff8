// Documents made of records, and queries that are likely to work on them one at a time.
import { encodingNamed } from '../../runtime/encodings/labels.ts';

const dtd = `<!DOCTYPE feed [<!ENTITY who "W &#38;amp; co"><!ENTITY mark "<note k='m'>m</note>">
<!ENTITY whole "<entry id='0' k='e'><price>1</price></entry>"><!ATTLIST price unit CDATA "EUR">]>`;

/** Bytes of about this length. Each document has a manner of its own, from which it strays now and then. */
export function randomFeed({ pick, chance, below }, length) {
  const encoding = pick(['UTF-8', 'UTF-8', 'UTF-8', 'UTF-16', 'ISO-8859-1', 'Shift_JIS']);
  const hasDtd = chance(0.25);
  const lineEnd = pick(['\n', '\n', '\r\n', '', '\r']);
  const strays = pick([0, 0.02, 0.2]);
  const groups = pick([0, 0, 0.02, 0.3]);
  const isFlat = chance(0.5);
  const quote = pick(['"', "'"]);
  const foreign = { 'ISO-8859-1': 'é', Shift_JIS: '日本ｱ' }[encoding] ?? 'é€𝄞';
  const words = ['a', 'b c', foreign, '&amp;', '<![CDATA[<x>]]>', '&#10;', ...(hasDtd ? ['&who;'] : [])];
  const attribute = (name, value) => {
    const own = chance(strays) ? pick(['"', "'"]) : quote;
    return ` ${name}=${own}${value}${own}`;
  };
  const gap = (depth) => {
    const usual = lineEnd && lineEnd + '  '.repeat(depth);
    if (!chance(strays)) return usual;
    return pick([
      '',
      ' ',
      lineEnd + usual,
      `${usual}<!-- <c> -->${usual}`,
      ` <!--t-->${usual}`,
      '<?p <?>',
      `x]]${usual}`,
      '>',
    ]);
  };
  let count = 0;
  const entry = (depth) => {
    if (hasDtd && chance(0.03)) return '&whole;';
    const inner = (more) => (isFlat ? '' : gap(depth + more));
    const children = [
      `<price>${below(40) / 10}</price>`,
      `<title>${pick(words)}${pick(words)}</title>`,
      ...(chance(0.5) ? [`<note${attribute('k', below(3))}${pick(['/>', ' />', '>n</note>'])}`] : []),
      ...(chance(0.1) ? [hasDtd ? '&mark;' : `<p:x${attribute('p:y', 1)}/>`] : []),
      ...(chance(groups / 4) ? [entry(depth + 1)] : []),
    ];
    const tag = `<entry${attribute('id', ++count)}${attribute('k', pick(['a', 'b', 'c']))}>`;
    return `${tag}${children.map((child) => inner(1) + child).join('')}${inner(0)}</entry>`;
  };
  const content = (depth, size) => {
    let text = '';
    while (text.length < size) {
      text += gap(depth);
      if (depth > 3 || !chance(groups)) text += entry(depth);
      else {
        const own = attribute('n', below(4)) + (chance(0.2) ? attribute('xmlns:q', 'urn:q') : '');
        text += `<group${own}>${content(depth + 1, below(size / 2))}</group>`;
      }
    }
    return text + gap(depth - 1);
  };
  const text =
    `${encoding === 'UTF-16' || (encoding === 'UTF-8' && chance(0.1)) ? '\ufeff' : ''}` +
    `<?xml version="1.0" encoding="${encoding}"?>${lineEnd}${hasDtd ? dtd : ''}<!--top-->${lineEnd}` +
    `<feed v="1" xmlns:p="urn:p">${content(1, length)}</feed>${pick(['', '\n', '\r\n<!--end-->'])}`;
  return encodingNamed(encoding).encode(text);
}

function pathOf({ pick, chance, below }) {
  const base = pick([
    '//entry',
    '//entry',
    '/feed/entry',
    '/feed/entry',
    '/*/*',
    '/feed/group//entry',
    '//group[@n > 0]/entry',
  ]);
  const predicate = pick([
    '[price > 1]',
    '[@k = "a"]',
    '[@k != $k]',
    '[note]',
    '[@id mod 400 != 7]',
    '[../@n = 1]',
    '[/feed/@v = 1]',
    `[${1 + below(30)}]`,
    '[position() mod 3 = 0]',
    `[position() le ${below(200)}]`,
    '[preceding-sibling::*[1]/@k = "a"]',
  ]);
  if (chance(0.35)) return base;
  return chance(0.25) ? `(${base})${predicate}` : base + predicate;
}

function updateOf(random) {
  const { pick } = random;
  const path = pathOf(random);
  const change = () =>
    pick([
      'delete node $e',
      'delete node $e/note',
      'delete node $e/@k',
      'insert node <new a="1"><b/></new> into $e',
      'insert node <new a="{$e/@id}"/> as first into $e',
      'insert node (<new/>, comment { "c" }) after $e',
      'insert node <entry id="x" k="y"/> before $e',
      'insert node $e/title after $e',
      'insert node "one&#10;two" into $e',
      'insert node attribute n2 { $i } into $e',
      'replace node $e with <item>{ $e/@id, $e/title }</item>',
      'replace node $e with $e/*',
      'if ($e/price > 3.5) then replace node $e with "text" else delete node $e',
      'replace node $e with ($e, <more/>)',
      'rename node $e as "item"',
      'for $p in $e/price return replace value of node $p with $p * 2',
      'if ($i mod 4 = 0) then delete node $e else insert node <p:z/> into $e',
      'put($e, "out/" || $i || $e/@id)',
    ]);
  const body = random.chance(0.3) ? `(${change()}, ${change()})` : change();
  return pick([
    `for $e ${body.includes('$i') ? 'at $i ' : ''}in ${path} return ${body}`,
    `let $all := ${path} return for $e at $i in $all return ${body}`,
    `for $e at $i in ${path} where $e/price < 3 return ${body}`,
    `delete nodes ${path}${pick(['', '/note', '/@k', '/text()'])}`,
    pick([
      'delete nodes //comment()',
      'delete nodes //text()[not(normalize-space())]',
      'insert node <last/> into /feed',
      'insert node <first/> as first into /feed',
      'replace value of node /feed/@v with 2',
      'replace value of node (//entry)[200]/@k with "z"',
      'insert node <one/> after //entry[@id = 300]',
      'for $g in //group return insert node <end/> into $g',
      'delete nodes //group[@n = 2]',
    ]),
  ]);
}

function resultOf(random) {
  const { pick } = random;
  const path = () => pathOf(random);
  const flow = () =>
    pick([
      path(),
      `${path()}/title`,
      `${path()}/@id/string()`,
      `(${path()} | //note)`,
      `${path()} ! (. update { delete node note, insert node <n a="1"/> into . })`,
      `for $e at $i in ${path()} return <r i="{$i}" up="{name($e/..)}">{ $e/title/node() }</r>`,
      `for $e in ${path()} return xqup:position($e)?("line", "column")`,
      `local:titles(${path()})`,
      'for $g in /feed/group return (string($g/@n), $g/entry/price)',
      '//text()',
    ]);
  const aggregate = () =>
    pick([
      `${pick(['count', 'exists', 'empty'])}(${path()})`,
      `${pick(['sum', 'avg', 'min', 'max'])}(${path()}/price)`,
      `sum(${path()} ! (if (@id > 40) then xs:double(price) else xs:decimal(price)))`,
      `max(${path()}/string(title))`,
      pick([`(${path()}/@k = ($k, "z"))`, `(3.8 < ${path()}/price)`]),
      `count(distinct-values(${path()}/title))`,
      `distinct-values(${path()}/@k)`,
      `string((${path()})[3]/title)`,
      `count(//${pick(['*', 'node()', '@*'])})`,
      `try { sum(${path()}/title) } catch * { $err:code }`,
      `(for $e in ${path()} group by $key := $e/@k order by count($e), $key
        return <g k="{$key}" n="{count($e)}">{ sum($e/price), max($e/@id), exists($e/note) }</g>)`,
      '(for $e in //* group by $name := name($e) return $name || count($e))',
    ]);
  return pick([
    () => flow(),
    () => `<out>{ /feed/@v }<all>{ ${flow()} }</all>{ ${aggregate()} }</out>`,
    () => `${aggregate()}, ${aggregate()}`,
    () => `let $a := ${aggregate()} return <r>{ $a, ${aggregate()} }</r>`,
  ])();
}

export function randomFeedQuery(random) {
  const prolog = `declare namespace p = "urn:p"; declare variable $k := "b";
    declare function local:titles($all as element()*) { for $each in $all return local:text($each/title) };
    declare function local:text($nodes) { for $n in $nodes return if ($n/*) then local:text($n/*) else string($n) };`;
  if (random.chance(0.45)) return { text: `${prolog}\n${resultOf(random)}`, edits: false };
  const updates = Array.from({ length: 1 + random.below(2) }, () => `(${updateOf(random)})`).join(', ');
  const isCopy = random.chance(0.1) && !updates.includes('put(');
  return { text: `${prolog}\n${isCopy ? `. update { ${updates} }` : updates}`, edits: true };
}
