<?xml version='1.0' encoding='UTF-8'?>
<!-- Edited by hand. The service keeps availability up to date. -->
<rss version='2.0' xmlns:g="http://base.google.com/ns/1.0">
  <channel>
    <title>Harbour &amp; Hill</title>
    <link>https://shop.example/</link>

    <item>
      <g:id>LT-100</g:id>
      <title>Storm lantern</title>
      <description><![CDATA[Burns for <b>20 hours</b>.]]></description>
      <g:price>34.50 EUR</g:price>
      <g:availability>in_stock</g:availability>
      <category>Light</category>
      <category>Outdoors</category>
    </item>

    <item>
      <g:id>KT-220</g:id>
      <title>Caf&#233; kettle</title>
      <g:price>58.00 EUR</g:price>
      <g:availability>in_stock</g:availability>
      <category>Kitchen</category>
    </item>

    <item>
      <g:id>RP-310</g:id>
      <title>Hemp rope, 10&#160;m</title>
      <g:price>12.90 EUR</g:price>
      <g:availability>backorder</g:availability>
      <g:availability_date>2030-01-15</g:availability_date>
    </item>
  </channel>
</rss>
