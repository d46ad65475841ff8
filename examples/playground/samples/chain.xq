(: "update" is short for a copy-modify. Each one sees
   the changes of the one before it. :)
declare option output:indent "yes";

<offers>{
  /shop/item[@stock > 0]
    update { rename node price as "was", delete nodes (text(), note) }
    update { insert node <now>{ was div 2 }</now> after was }
    update { rename node . as "offer", delete node @stock }
}</offers>
