(:~
 : Edits an invoice and keeps its total right. It checks no value itself: revalidation rejects any edit that
 : leaves the invoice invalid.
 :)
import schema default element namespace "urn:example:invoice" at "invoice.xsd";
declare revalidation strict;

(:~ One of add, quantity and remove. :)
declare variable $action as xs:string external;
declare variable $sku as xs:string external;
declare variable $quantity as xs:integer external := 1;
declare variable $price as xs:decimal external := 0;

declare updating function local:set-total($invoice as element(), $total as xs:decimal) {
  replace value of node $invoice/total with format-number($total, "0.00####")
};

(: The input is validated, so quantities and prices are exact numbers, and the sums need no casts. :)
declare function local:sum($lines as element(*, Line)*) as xs:decimal {
  sum($lines ! (@quantity * @price))
};

let $invoice := /invoice
let $line := $invoice/line[@sku = $sku]
let $others := local:sum($invoice/line except $line)
return
  if ($action = "add") then (
    insert node <line sku="{ $sku }" quantity="{ $quantity }" price="{ format-number($price, '0.00####') }"/>
    before $invoice/total,
    local:set-total($invoice, $others + $quantity * $price)
  ) else if (empty($line)) then
    error(xs:QName("local:no-line"), "The invoice has no line for " || $sku || ".")
  else if ($action = "quantity") then (
    replace value of node $line/@quantity with $quantity,
    local:set-total($invoice, $others + $quantity * $line/@price)
  ) else (
    delete node $line,
    local:set-total($invoice, $others)
  )
