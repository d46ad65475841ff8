<?xml version="1.0" encoding="UTF-8"?>
<invoice xmlns="urn:example:invoice" number="SAMPLE-0042" due="2030-01-31">
  <customer>Example Moon Base</customer>
  <line sku="LADDER-01" quantity="2" price="149.90" />
  <line sku="CHEESE-07" quantity="12" price="0.10" />
  <total>301.00</total>
</invoice>
