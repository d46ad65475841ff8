for $item in /list/item
return (
  insert node <seen on="{$item/@date}"/> as first into $item,
  replace value of node $item/@count with $item/@count + 1,
  rename node $item as "entry"
)
