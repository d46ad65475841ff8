/** Twenty lines: a query with a join and a sort, and a copy-modify that calls it. */
const unit = (
  n,
) => `declare function local:total-${n}($shop as element(), $least as xs:integer) as element(total)* {
  for $customer in $shop/customer[@active = "yes"]
  let $orders := $shop/order[@customer = $customer/@id]
  let $sum := sum(for $order in $orders return xs:integer($order/@cents) * ${n})
  where $sum >= $least and exists($orders)
  order by $sum descending, string($customer/@id)
  return
    <total customer="{$customer/@id}" band="{if ($sum > 1000) then "high" else "low"}">{$sum}</total>
};
declare function local:report-${n}($shop as element()) as element() {
  copy $report := <report number="${n}">{local:total-${n}($shop, ${n})}</report>
  modify (
    for $total at $rank in $report/total
    return insert node attribute rank { $rank } into $total,
    delete nodes $report/total[starts-with(@customer, "test-")],
    rename node $report as "summary"
  )
  return $report
};
`;

/** A main module of `lines` lines, a multiple of 20, which calls each of its functions. */
export function largeModule(lines) {
  const numbers = Array.from({ length: lines / 20 }, (_, index) => index + 1);
  return `${numbers.map(unit).join('')}<all>{${numbers.map((n) => `local:report-${n}(/shop)`).join(',\n')}}</all>\n`;
}

export const shop = '<shop><customer id="c" active="yes"/><order customer="c" cents="7"/></shop>';

/** What `largeModule(lines)` gives for `shop`. */
export function largeModuleOutput(lines) {
  const summaries = Array.from({ length: lines / 20 }, (_, index) => {
    const sum = 7 * (index + 1);
    const total = `<total customer="c" band="${sum > 1000 ? 'high' : 'low'}" rank="1">${sum}</total>`;
    return `<summary number="${index + 1}">${total}</summary>`;
  });
  return `<all>${summaries.join('')}</all>`;
}
