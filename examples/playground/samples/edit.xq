(: Edit the query or the document: it runs as you type. :)
for $item in /shop/item
return
  if ($item/@stock = 0) then
    delete node $item
  else (
    replace value of node $item/price
      with format-number($item/price * 0.9, "0.00"),
    if ($item/@stock < 5) then
      insert node <badge>Only { data($item/@stock) } left</badge>
        after $item/name
    else (),
    $item/note ! (rename node . as "tip")
  )
