(:~ The answer to a message that was not forwarded. :)

declare variable $reason as xs:string external;

(:~ Whether the fault is the sender's. :)
declare variable $sender as xs:boolean external;

declare variable $soap12 as xs:boolean external;

if ($soap12) then
  <s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope">
    <s:Body>
      <s:Fault>
        <s:Code><s:Value>s:{ if ($sender) then "Sender" else "Receiver" }</s:Value></s:Code>
        <s:Reason><s:Text xml:lang="en">{ $reason }</s:Text></s:Reason>
      </s:Fault>
    </s:Body>
  </s:Envelope>
else
  <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">
    <s:Body>
      <s:Fault>
        <faultcode>s:{ if ($sender) then "Client" else "Server" }</faultcode>
        <faultstring>{ $reason }</faultstring>
      </s:Fault>
    </s:Body>
  </s:Envelope>
