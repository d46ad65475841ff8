<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope">
  <s:Header>
    <Login xmlns="urn:example:auth">not-a-real-password</Login>
    <Priority xmlns="urn:example:routing">2</Priority>
  </s:Header>
  <s:Body>
    <Order xmlns="urn:example:orders" id="42">
      <Customer>Sample Customer</Customer>
      <Card code="000">0000 1111 2222 3333</Card>
      <Item sku="LADDER" quantity="2"/>
    </Order>
  </s:Body>
</s:Envelope>
