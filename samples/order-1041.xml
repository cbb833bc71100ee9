<?xml version="1.0" encoding="UTF-8"?>
<order number="1041" placed="2025-03-04T09:12:44Z">
  <customer>
    <id>C-2207</id>
    <name>Ines Valcourt</name>
    <email>ines@example.org</email>
  </customer>
  <billingAddress>
    <street>14 Rue des Tanneurs</street>
    <postcode>01000</postcode>
    <city>Bourg-en-Bresse</city>
    <country>FR</country>
  </billingAddress>
  <lines>
    <product>
      <id>5120</id>
      <title>Oak desk, 140 cm</title>
      <quantity>1</quantity>
      <price currency="EUR">389.00</price>
    </product>
    <service code="assembly">
      <description>Assembly at home</description>
      <duration>PT1H30M</duration>
      <price currency="EUR">59.00</price>
    </service>
    <product>
      <id>877</id>
      <title>Cable tray</title>
      <quantity>2</quantity>
      <price currency="EUR">17.50</price>
    </product>
    <product>
      <id>3391</id>
      <title>Desk lamp</title>
      <quantity>1</quantity>
      <price currency="EUR">44.90</price>
    </product>
  </lines>
  <deliverBy>2025-03-14</deliverBy>
  <payment>
    <card last4="0418"/>
  </payment>
</order>
