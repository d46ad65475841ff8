/** Everyday queries that a plain evaluation makes quadratic. They read the list that `records.js` makes. */
export const idioms = {
  // Grouping
  'group-by-first-of-key': 'count(for $x in //x where $x is (//x[@k = $x/@k])[1] return $x)',
  'group-under-headings':
    'sum(for $h in //h return count($h/following-sibling::x[preceding-sibling::h[1] is $h]))',
  'members-of-heading':
    'sum(for $h in //h return count(//x[generate-id(preceding-sibling::h[1]) = generate-id($h)]))',
  'group-adjacent': 'count(//x[not(@n = preceding-sibling::*[1]/@n)])',
  'last-of-each-key': 'count(for $k in distinct-values(//x/@k) return /r/x[@k = $k][last()])',
  'first-of-large-group': 'count(for $x in //x return //x[@n = $x/@n][1])',
  'tumbling-windows': 'count(for tumbling window $w in /r/* start $s when $s/self::h return count($w))',
  'between-headings': `sum(for $h in //h let $next := $h/following-sibling::h[1]
    return count($h/following-sibling::x[empty($next) or . << $next]))`,
  'second-of-each-key':
    'count(for $k in distinct-values(//v ! xs:integer(.)) return //x[@n][xs:integer(v) eq $k][2])',

  // Duplicates
  'seen-before-in-untyped-function': `declare function local:is-repeat($x, $again) {
      if ($again) then local:is-repeat($x, false()) else $x/@k = $x/preceding-sibling::x/@k };
    try { count(array { //x }?*[boolean(local:is-repeat(., true()))]) } catch * { -1 }`,
  'seen-before-from-match':
    'count(for $x in //x let $y := //x[@id = $x/@ref] where $y/@k = $y/preceding-sibling::x/@k return $x)',
  'seen-before-in-fold':
    'count(fold-left(//x, (), function($kept, $x) { if ($x/@k = $kept/@k) then $kept else ($kept, $x) }))',
  'differs-from-every-earlier':
    'count(for $x in //x where every $y in $x/preceding-sibling::x satisfies $y/@k != $x/@k return $x)',
  'seen-on-either-side': 'count(//x[v/text() = (preceding-sibling::x | following-sibling::x)/v/text()])',
  'seen-before-as-a-whole':
    'count(for $x in //x where some $y in $x/preceding::x satisfies deep-equal($y/v, $x/v) return $x)',
  'seen-before-by-name-and-key':
    'count(for $x in //x where $x/preceding-sibling::*[name() = name($x)][@k = $x/@k] return $x)',
  'seen-before-anywhere': 'count(//x[not(v = preceding::v)])',
  'seen-before-in-variable':
    'sum(for $x in //x let $before := $x/preceding-sibling::x where not($before/@k = $x/@k) return count($before))',
  'seen-before-from-child': 'count(//v[not(. = ../preceding-sibling::x/v)])',
  'seen-later': 'count(//x[@k = following-sibling::x/@k])',
  'seen-before-by-some':
    'count(for $x in //x where some $y in $x/preceding-sibling::x satisfies $y/@k eq $x/@k return $x)',
  'seen-before-by-position':
    'let $keys := //x/string(@k) return count(for $k at $i in $keys where not($k = $keys[position() < $i]) return $k)',
  'first-by-index-of': 'let $keys := data(//x/@k) return count($keys[index-of($keys, .)[1] = position()])',
  'number-within-key': 'sum(for $x in //x return count($x/preceding-sibling::x[@n = $x/@n]))',
  'shared-with-sibling': 'count(for $x in //x where $x/../x[@k = $x/@k][not(. is $x)] return $x)',

  // Numbering and neighbours
  'number-since-heading':
    'sum(for $x in //x return count($x/preceding-sibling::x[. >> $x/preceding-sibling::h[1]]))',
  'nearest-of-path': 'sum(//x ! string-length((preceding::h/text())[last()] || (following::x/v)[1]))',
  'path-by-recursion': `declare function local:path($node as node()) as xs:string {
      if ($node/..) then local:path($node/..) || '/' || count($node/preceding-sibling::*[node-name() eq node-name($node)])
      else '' };
    sum(//v ! string-length(local:path(.)))`,
  'number-with-ancestors': 'sum(//v ! count(preceding::x | ancestor::x))',
  'number-of-ancestor': 'sum(//v ! count(ancestor::x/preceding-sibling::x))',
  'number-below-siblings': 'sum(//x ! count(preceding-sibling::x/v))',
  'heading-above-or-before': 'sum(//v ! string-length((ancestor::h | preceding::h)[last()]))',
  'heading-before-in-each-parent': 'sum(for $x in //x return string-length(//h[. << $x][last()]))',
  'number-in-document': 'sum(//v ! count(preceding::v))',
  'number-those-that-match': 'sum(//x ! count(following-sibling::x[@n > 50]))',
  'heading-by-order':
    'let $headings := //h return sum(//x ! (let $x := . return string-length($headings[. << $x][last()])))',
  'heading-as-last-before': 'sum(//x ! string-length((preceding-sibling::h)[last()]))',
  'first-sibling-by-last': 'count(//x[preceding-sibling::x[last()]/@id = "i0"])',
  'last-heading': 'count(//x[following::h[last()] = (preceding::h)[1]])',
  'number-of-parent': 'sum(//v ! count(../preceding-sibling::x))',
  'no-such-sibling': 'count(//x[not(following-sibling::footer or preceding::title)])',
  'far-match': 'count(//x/preceding-sibling::x[@id = "i0"][1])',
  'next-three': 'sum(//x ! count(following-sibling::x[position() <= 3]))',
  'previous-in-sequence':
    'let $all := //x return count(for $x at $i in $all where $all[position() = $i - 1]/@n = "0" return $x)',
  'moving-window':
    'let $all := //x return sum(for $i in 1 to count($all) return count($all[position() >= $i and position() < $i + 3]))',

  // Totals
  'average-up-to-here': 'sum(//x ! avg((. | preceding-sibling::x)/xs:decimal(@n)))',
  'total-so-far': 'sum(//x ! sum(preceding-sibling::x/@n))',
  'total-by-position':
    'let $all := //x return sum(for $i in 1 to count($all) return sum($all[position() <= $i]/@n))',
  'largest-around-match': 'sum(for $x in //x let $y := //x[@id = $x/@ref] return max($y/../x/@n))',
  'no-larger-sibling':
    'count(for $x in //x where every $y in $x/../x satisfies number($y/@n) <= number($x/@n) return $x)',
  'largest-by-sorting': 'count(//x[. is sort(../x, (), function($y) { number($y/v) })[last()]])',
  'largest-of-its-name': 'count(for $x in //x where $x/@n = max($x/../*[name() = name($x)]/@n) return $x)',
  'share-of-parent': 'count(//x[@n div sum(../x/@n) > 0])',
  'largest-in-section': 'count(//v[. = max(ancestor::r/x/v)])',
  'siblings-in-variable':
    'count(for $x in //x let $all := $x/../x where count($all) > 1 and $x/@n = max($all/@n) return $x)',
  'share-in-function': `declare function local:share($x, $all, $again) {
      if ($again) then local:share($x, $all, false()) else $x/@n div sum($all/@n) };
    let $all := //x return count($all ! local:share(., $all, true()))`,
  'is-last-child': 'count(//x[. is ../x[last() - 1]])',

  // Lookups
  'any-of-two-keys': 'count(for $x in //x where //x[@id = $x/@ref or name() = name($x)] return $x)',
  'nearest-of-large-group':
    'count(for $x in //x return $x/preceding::x[xs:integer(@n) mod 2 = xs:integer($x/@n) mod 2][1])',
  'lookup-in-inner-loop': 'count(for $x in //x, $y in //x, $v in $y/v where $v = $x/v return $y)',
  'lookup-by-position': 'count(for $i in 1 to count(//x) return (/r/x[$i], //h[position() = $i]))',
  'lookup-after-let': 'count(for $x in //x, $y in //x let $k := $y/@k where $k = $x/@k return ($k, $y))',
  'lookup-after-guard': 'count(for $x in //x, $y in //x where not($x is $y) and $y/v = $x/v + 1 return $y)',
  'lookup-with-mixed-or':
    'count(for $x in //x return //x[@id = $x/@ref or (@k = $x/@k and @n > 5) or @pinned])',
  'lookup-by-token': 'count(for $x in //x return //x[contains-token(@ref, $x/@id)])',
  'lookup-by-filter': 'count(for $x in //x return filter(//x, function($y) { $y/@id = $x/@ref }))',
  'lookup-in-any-ancestor': 'count(for $x in //x return $x/ancestor-or-self::*/x[@id = $x/@ref])',
  'lookup-from-ancestor': 'count(for $x in //x return $x/ancestor::r/x[@id = $x/@ref])',
  'lookup-by-number': 'count(for $i in 1 to count(//x) return //x[v = $i])',
  'lookup-by-two-keys': 'count(for $x in //x return //x[not(. is $x)][@k = $x/@k][@n = $x/@n])',
  'lookup-with-position':
    'let $all := //x return sum(for $x in $all, $y at $i in $all where $y/@id = $x/@ref return $i)',
  'children-in-recursion': `declare function local:below($doc, $x, $left) {
      1 + sum(if ($left = 0) then () else $doc//x[@ref = $x/@id] ! local:below($doc, ., $left - 1)) };
    sum(//x ! local:below(/, ., 2))`,
  'lookup-by-child': 'count(for $x in //x return //x[v[. = $x/v]])',
  'first-match-in-function': `declare function local:find($doc, $id, $again) {
      if ($again) then local:find($doc, $id, false()) else ($doc//x[@id = $id])[1] };
    count(//x ! local:find(/, (@ref, 1)[1], true()))`,
  'lookup-in-function-item':
    'let $find := function($all, $id) { $all[@id = $id] }, $all := //x return count($all ! $find($all, @ref))',
  'anti-join': 'count(//x[not(@id = //x/@ref)])',
  'member-of-set': 'let $small := //x[@n < 50] return count(//x[. intersect $small])',

  // Recursion and folds
  'one-or-more-left': `declare function local:sum($items as xs:integer+, $total) {
      if (count($items) = 1) then $total else local:sum(tail($items), $total + head($items)) };
    local:sum(//x ! (1 to 5), 0)`,
  'insert-in-fold':
    'count(fold-left(//x ! (1 to 5), (), function($all, $n) { insert-before($all, count($all) + 1, $n) }))',
  'all-but-the-last': `declare function local:sum($items, $total) {
      if (empty($items)) then $total else local:sum($items[position() != last()], $total + $items[count($items)]) };
    local:sum(//x ! (1 to 5), 0)`,
  'filter-in-fold':
    'count(fold-left(//x, (), function($kept as element()*, $x) as element()* { if ($x/@n > 9) then ($kept, $x) else $kept }))',
  'reverse-in-fold': 'count(fold-left(//x ! (1 to 5), (), function($all, $item) { $item, $all }))',
  'running-total':
    'count(fold-left(//x ! (1 to 5), 0, function($totals, $n) { $totals, $totals[last()] + $n }))',
  'map-in-fold':
    'map:size(fold-left(//x, map {}, function($counts, $x) { map:put($counts, string($x/@k), ($counts($x/@k), 0)[1] + 1) }))',
  'collect-by-recursion': `declare function local:ids($rest as element()*, $ids as xs:string*) as xs:string* {
      if (empty($rest)) then $ids else local:ids($rest[position() != 1], ($ids, $rest[1]/@id)) };
    count(local:ids(//x, ()))`,
  'chunks-by-recursion': `declare function local:chunks($items as item()*, $done as item()*) as item()* {
      if (empty($items)) then $done
      else let $rest := $items[position() > 2] return local:chunks($rest, ($done, sum(subsequence($items, 1, 2)))) };
    count(local:chunks(//x ! (1 to 5), ()))`,
};
