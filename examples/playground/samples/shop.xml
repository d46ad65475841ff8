<?xml version="1.0" encoding="UTF-8"?>
<shop name='Moon Supplies'>
  <item sku="LADDER" stock="14">
    <name>Very long ladder</name>
    <price>149.90</price>
  </item>
  <item sku="CHEESE" stock="3">
    <name>Crater cheese &#189; kg</name>
    <price>8.50</price>
    <note>Keep it away from mice.</note>
  </item>
  <item sku="DUST" stock="0">
    <name>Jar of dust</name>
    <price>2.00</price>
  </item>
</shop>
