(: A copy-modify returns a changed copy, and leaves its source alone.
   Under Rewrites, see how the copying and the updates are fused. :)
copy $public := .
modify (
  delete nodes $public//item/(@stock | note),
  insert node attribute currency { "EUR" } into $public/shop
)
return $public
