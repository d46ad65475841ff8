(: The search for each sale's item becomes a hash join. See Rewrites. :)
declare option output:indent "yes";

<report>{
  for $sale in /sales/sale
  let $item := /sales/item[@sku = $sale/@sku]
  let $amount := xs:decimal($item/@price) * xs:integer($sale/@quantity)
  group by $shelf := $item/@shelf
  order by sum($amount) descending
  return
    <shelf name="{ $shelf }" sales="{ count($sale) }">{
      format-number(sum($amount), "0.00")
    }</shelf>
}</report>
