<bids>{
  for $bidder in /site/open_auctions/open_auction/bidder
  let $date := string($bidder/date)
  let $moment := concat(substring($date, 7), "-", substring($date, 1, 2), "-", substring($date, 4, 2), "T", $bidder/time)
  stable order by $moment
  return <bid at="{$moment}" by="{$bidder/personref/@person}">{string($bidder/increase)}</bid>
}</bids>
