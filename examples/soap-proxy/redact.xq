(:~
 : Takes out of a SOAP 1.1 or 1.2 message what the shipping service must not see, and notes that in a header.
 :)
declare namespace soap11 = "http://schemas.xmlsoap.org/soap/envelope/";
declare namespace soap12 = "http://www.w3.org/2003/05/soap-envelope";
declare namespace wsse = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
declare namespace order = "urn:example:orders";

(:~ Ties the forwarded message to the proxy's log. :)
declare variable $id as xs:string external;

let $envelope := /(soap11:Envelope | soap12:Envelope)
let $header := $envelope/(soap11:Header | soap12:Header)
let $body := $envelope/(soap11:Body | soap12:Body)
let $note := <Redacted xmlns="urn:example:proxy" id="{ $id }"/>
return
  if (count($body) != 1 or count($header) > 1) then
    error(xs:QName("local:not-soap"), "The message is not a SOAP envelope with one body.")
  else (
    delete nodes $header/wsse:Security,
    delete nodes $body//(order:SecurityCode | order:DateOfBirth),

    for $card in $body//order:CardNumber
    let $digits := replace($card, "\D", "")
    return replace value of node $card with "****" || substring($digits, string-length($digits) - 3),

    if ($header) then
      insert node $note into $header
    else
      insert node element { QName(namespace-uri($body), replace(name($body), "Body$", "Header")) } { $note }
      before $body
  )
