<invoice due="2030-01-31">
  <customer>Example Moon Base</customer>
  <line sku="LADDER" quantity="2" price="149.90"/>
  <line sku="CHEESE" quantity="3" price="0.10"/>
  <total>300.10</total>
</invoice>
