module namespace feed = "urn:example:feed";

declare namespace g = "http://base.google.com/ns/1.0";

(:~ What the warehouse has of a product, or nothing if it does not know it. :)
declare %private %xqup:async function feed:stock($id as xs:string)
  as record(quantity as xs:int, due? as xs:date)? external;

(:~ The products of a feed. :)
declare function feed:products($feed as document-node()) as record(
  id as xs:string,
  title as xs:string,
  price as record(amount as xs:double, currency as xs:string),
  availability as xs:string,
  due? as xs:string,
  categories as xs:string*
)* {
  for $item in $feed/rss/channel/item
  let $price := tokenize($item/g:price)
  return map {
    "id": $item/g:id,
    "title": $item/title,
    "price": map { "amount": xs:double($price[1]), "currency": $price[2] },
    "availability": $item/g:availability,
    "due": $item/g:availability_date,
    "categories": $item/category
  }
};

(:~ Brings the availability of each product up to date: of all of them, or after an error of none. :)
declare updating function feed:restock($feed as document-node()) {
  for $item in $feed/rss/channel/item, $stock in feed:stock($item/g:id)
  let $due := if ($stock?quantity = 0) { $stock?due }
  let $availability :=
    if ($stock?quantity > 0) then "in_stock"
    else if (exists($due)) then "backorder"
    else "out_of_stock"
  return (
    if ($item/g:availability != $availability) {
      replace value of node $item/g:availability with $availability
    },
    if (not($item/g:availability_date = string($due))) {
      delete node $item/g:availability_date,
      insert node $due ! <g:availability_date>{ . }</g:availability_date> after $item/g:availability
    }
  )
};
