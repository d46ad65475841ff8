<sales>
  <item sku="LADDER" shelf="Tools" price="149.90"/>
  <item sku="ROPE" shelf="Tools" price="19.99"/>
  <item sku="CHEESE" shelf="Food" price="8.50"/>
  <sale sku="CHEESE" quantity="12"/>
  <sale sku="LADDER" quantity="1"/>
  <sale sku="ROPE" quantity="3"/>
  <sale sku="CHEESE" quantity="30"/>
</sales>
