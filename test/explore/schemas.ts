// Schemas and documents for the tests of the page.
export const schemaOf = (body, attributes = "") =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;

export const documented = (text) => `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;

/** The global definitions of a small shop, which has something for each section of the page. */
export const SHOP = [
  `<xs:element name="shop">${documented("Everything that is for sale.")}
    <xs:complexType><xs:sequence>
      <xs:element name="owner" type="Person"/>
      <xs:element name="customer" type="Customer" minOccurs="0" maxOccurs="5"/>
      <xs:choice maxOccurs="unbounded"><xs:element ref="product"/><xs:element name="gift" type="Size"/></xs:choice>
    </xs:sequence></xs:complexType>
    <xs:key name="number"><xs:selector xpath="customer"/><xs:field xpath="@number"/></xs:key>
  </xs:element>`,
  `<xs:complexType name="Person">
    <xs:sequence><xs:element ref="name"/><xs:group ref="contact" minOccurs="0"/></xs:sequence>
    <xs:attributeGroup ref="common"/>
  </xs:complexType>`,
  `<xs:complexType name="Customer"><xs:complexContent><xs:extension base="Person">
    <xs:choice>
      <xs:sequence><xs:element name="card" type="Code"/><xs:element name="pin" type="xs:int"/></xs:sequence>
      <xs:sequence><xs:element name="pin" type="xs:int"/><xs:element name="card" type="Code" maxOccurs="2"/></xs:sequence>
    </xs:choice>
    <xs:attribute name="number" type="xs:int" use="required"/>
  </xs:extension></xs:complexContent></xs:complexType>`,
  `<xs:group name="contact"><xs:sequence><xs:element name="größe" type="xs:string"/></xs:sequence></xs:group>`,
  `<xs:attributeGroup name="common"><xs:attribute name="size" type="Size" default="small"/></xs:attributeGroup>`,
  `<xs:element name="name" type="xs:string"/>`,
  `<xs:element name="product" abstract="true" type="xs:string"/>`,
  `<xs:element name="book" substitutionGroup="product" type="xs:string"/>`,
  `<xs:simpleType name="Size"><xs:restriction base="xs:token">
    <xs:enumeration value="small">${documented("Fits a letter box.")}</xs:enumeration><xs:enumeration value="large"/>
  </xs:restriction></xs:simpleType>`,
  `<xs:simpleType name="Word"><xs:restriction base="xs:token"><xs:maxLength value="9"/><xs:pattern value="\\w+"/></xs:restriction></xs:simpleType>`,
  `<xs:simpleType name="Code"><xs:restriction base="Word"><xs:maxLength value="4"/><xs:pattern value="[A-Z]+"/></xs:restriction></xs:simpleType>`,
];

const customer = (number, size = "") =>
  `<customer number="${number}" ${size}><name/><card>A</card><pin>1</pin></customer>`;

export const SHOP_SAMPLES = [
  `<shop><owner><name/></owner>${customer(1, 'size="large"')}${customer(2)}${customer(3)}${customer(4)}<book/></shop>`,
  `<shop><owner><name/></owner><book/><book/></shop>`,
];

export const RULES_OF_11 = `
  <xs:element name="range" type="Range"><xs:alternative test="@kind = 'none'" type="xs:error"/></xs:element>
  <xs:complexType name="Range">
    <xs:openContent mode="suffix"><xs:any namespace="urn:x" processContents="lax"/></xs:openContent>
    <xs:all>
      <xs:element name="low" type="Even" minOccurs="0" maxOccurs="3"/>
      <xs:any notQName="low ##defined" processContents="skip" minOccurs="0"/>
    </xs:all>
    <xs:attribute name="kind"/>
    <xs:assert test="count(low) lt 3">${documented("Two at most.")}</xs:assert>
  </xs:complexType>
  <xs:simpleType name="Even"><xs:restriction base="xs:int"><xs:assertion test="$value mod 2 = 0"/></xs:restriction></xs:simpleType>`;

/** The data that a page holds, if it is not packed. */
export const dataOf = (page) => JSON.parse(/<script id="data" type="application\/json">(.*?)<\/script>/.exec(page)[1]);
