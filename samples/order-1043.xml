<?xml version="1.0" encoding="UTF-8"?>
<order number="1043" placed="2025-03-05T08:03:19Z">
  <customer>
    <id>C-3120</id>
    <name>Fjord &amp; Fell Architects</name>
    <email>office@example.net</email>
  </customer>
  <billingAddress>
    <street>Strandgaten 58</street>
    <postcode>5004</postcode>
    <city>Bergen</city>
    <country>NO</country>
  </billingAddress>
  <lines>
    <product>
      <id>7702</id>
      <title>Plan chest, six drawers</title>
      <quantity>3</quantity>
      <price currency="NOK">8490.00</price>
    </product>
    <service code="carrying">
      <description>Carrying to the third floor</description>
      <duration>PT45M</duration>
      <price currency="NOK">650.00</price>
    </service>
    <service code="disposal">
      <description>Removal of old furniture</description>
      <duration>PT1H</duration>
      <price currency="NOK">900.00</price>
    </service>
  </lines>
  <payment>
    <invoice due="2025-04-04"/>
  </payment>
</order>
