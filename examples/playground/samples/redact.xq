(: Paths match by namespace, whichever prefix the sender chose. :)
declare namespace soap = "http://www.w3.org/2003/05/soap-envelope";
declare namespace auth = "urn:example:auth";
declare default element namespace "urn:example:orders";

delete nodes /soap:Envelope/soap:Header/auth:*,

for $card in //Card
return (
  delete node $card/@code,
  replace value of node $card with replace($card, "\d{4} ", "**** ")
),

insert node <Redacted by="proxy"/> as first into //Order
