for $auction in /site/open_auctions/open_auction[count(bidder) > 2]
return (
  delete nodes $auction/bidder[position() < last()],
  insert node <outbid count="{count($auction/bidder) - 1}"/> after $auction/initial,
  replace value of node $auction/type with "Closing"
)
