(:~
 : Takes the personal data out of a help desk's export, so that it can go to an outside analyst.
 :)
declare default element namespace "urn:example:helpdesk";

(:~ The text that stands in for what is taken out. :)
declare variable $mask as xs:string external := "[redacted]";

(:~ An e-mail address or a card number. :)
declare variable $secret := "[\w.+-]+@[\w-]+(\.[\w-]+)+|\d{4}([ -]?\d{4}){3}";

delete nodes //note[@visibility = "internal"],

for $customer in //customer
return (
  replace value of node $customer/name with "Customer " || $customer/@id,
  delete nodes $customer/(email | phone | address),
  insert node attribute redacted { "true" } into $customer
),

for $text in //message//text()[matches(., $secret)]
return replace value of node $text with string-join(tokenize($text, $secret), $mask)
