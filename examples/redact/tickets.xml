<?xml version="1.0" encoding="UTF-8"?>
<!-- Help desk export, queue "Orders and billing". All people and numbers are made up. -->
<!DOCTYPE tickets [
  <!ENTITY shop "Fernleaf Outdoor">
]>
<tickets xmlns="urn:example:helpdesk"
         exported='2025-03-17T06:00:00Z'>

  <ticket id="48213" status="solved" priority="high">
    <subject>Charged twice for order FL-90417</subject>
    <customer id="1187" since="2021-06-02">
      <name>Marta Kowalczyk</name>
      <email>marta.kowalczyk@example.com</email>
      <phone>+44 7700 900412</phone>
      <plan>Trail Club</plan>
    </customer>
    <message from="customer" at="2025-03-14T08:12:40Z">
      My card 4111 1111 1111 1111 shows two payments for one tent.
    </message>
    <note visibility="internal">The gateway timed out and the shop tried again. Third case this week.</note>
    <message from="agent" at="2025-03-14T09:03:11Z">
      Sorry about that! &shop; has refunded &#163;189.00. It takes <b>3 to 5 days</b> to arrive.
    </message>
    <tags><tag name="billing" /><tag name="refund" /></tags>
  </ticket>

  <ticket id="48220" status="open" priority="normal">
    <subject>Boots sent to my old address</subject>
    <customer id="2954" since="2023-11-19">
      <name>Sébastien N'Diaye</name>
      <email>s.ndiaye@example.org</email>
      <address>
        <street>14 rue des Tilleuls</street>
        <city postcode="69003">Lyon</city>
      </address>
      <plan>None</plan>
    </customer>
    <message from="customer" at="2025-03-15T17:45:02Z">
      I moved in January. Please send the tracking link to seb.work@example.net instead.
    </message>
    <note visibility="public">The carrier has been asked to redirect the parcel.</note>
    <tags><tag name="shipping" /></tags>
  </ticket>

  <ticket id="48231" status="pending" priority="low">
    <subject>Size chart &amp; returns</subject>
    <customer id="3310" since="2025-03-16">
      <name>Haruto Mori</name>
      <email>haruto@example.com</email>
      <plan>None</plan>
    </customer>
    <message from="customer" at="2025-03-16T02:20:55Z"><![CDATA[The chart says "chest < 96 cm: S". Is that the body or the jacket?]]></message>
    <note visibility="internal">Ask the supplier; their chart changed in the autumn.</note>
    <tags />
  </ticket>

</tickets>
