(: For each open auction in the first hundred, how many closed ones fetched more than its current price. :)
<auctions>{
  for $auction in /site/open_auctions/open_auction[position() <= 100]
  let $dearer :=
    for $sale in /site/closed_auctions/closed_auction
    where number($auction/current) < number($sale/price)
    return $sale
  return <auction id="{$auction/@id}" dearer="{count($dearer)}"/>
}</auctions>
