<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Header>
    <wsse:Security xmlns:wsse="http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd">
      <wsse:UsernameToken>
        <wsse:Username>sample-shop</wsse:Username>
        <wsse:Password>not-a-real-password</wsse:Password>
      </wsse:UsernameToken>
    </wsse:Security>
    <Priority xmlns='urn:example:routing' level='2' />
  </soap:Header>
  <soap:Body>
    <PlaceOrder xmlns="urn:example:orders">
      <Customer>
        <Name>Sample Customer</Name>
        <DateOfBirth>1900-01-01</DateOfBirth>
      </Customer>
      <Payment>
        <CardNumber>0000 1111 2222 3333</CardNumber>
        <SecurityCode>000</SecurityCode>
      </Payment>
      <Item sku="MOON-LADDER" quantity="2" />
      <Note><![CDATA[Leave it by the <blue> door.]]></Note>
    </PlaceOrder>
  </soap:Body>
</soap:Envelope>
