<?xml version="1.0" encoding="UTF-8"?>
<order number="1042" placed="2025-03-04T15:40:02Z" gift="true">
  <customer>
    <id>C-0913</id>
    <name>Jörg Albrecht</name>
    <email>joerg@example.com</email>
    <phone>+49 30 23125 077</phone>
  </customer>
  <billingAddress>
    <street>Lindenweg 3</street>
    <postcode>04109</postcode>
    <city>Leipzig</city>
    <country>DE</country>
  </billingAddress>
  <shippingAddress>
    <street>Am Mühlgraben 21</street>
    <postcode>07743</postcode>
    <city>Jena</city>
    <country>DE</country>
  </shippingAddress>
  <lines>
    <service code="wrapping">
      <description>Gift wrapping</description>
      <duration>PT10M</duration>
      <price currency="EUR">4.00</price>
    </service>
    <product>
      <id>2046</id>
      <title>Reading chair</title>
      <quantity>1</quantity>
      <price currency="EUR">265.00</price>
    </product>
  </lines>
  <deliverBy>2025-03-11</deliverBy>
  <payment>
    <invoice due="2025-04-03"/>
  </payment>
  <note>Please do <em>not</em> put the invoice in the parcel.</note>
</order>
