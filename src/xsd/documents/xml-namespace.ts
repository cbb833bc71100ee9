// The schema of the `xml` namespace. It is built in, because very many schemas import it from the W3C's site.
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";

/** The file name that the built-in schema has in diagnostics. */
export const XML_SCHEMA_FILE = "xmlkit:xml.xsd";

/** Whether a location is one of those at which the W3C has published the schema of the `xml` namespace. */
export function isXmlSchemaAddress(location: string): boolean {
  return /^https?:\/\/(www\.)?w3\.org\/((\d{4}\/(\d\d\/)?|XML\/1998\/)xml\.xsd|XML\/1998\/namespace(\.xsd)?)$/.test(
    location,
  );
}

/** The attributes of XML 1.0 §2.10 and §2.12, XML Base and xml:id. */
export const XML_SCHEMA_TEXT = `<xs:schema xmlns:xs="${XSD_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
  <xs:attribute name="lang">
    <xs:simpleType>
      <xs:union memberTypes="xs:language">
        <xs:simpleType>
          <xs:restriction base="xs:string"><xs:enumeration value=""/></xs:restriction>
        </xs:simpleType>
      </xs:union>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="space">
    <xs:simpleType>
      <xs:restriction base="xs:NCName">
        <xs:enumeration value="default"/>
        <xs:enumeration value="preserve"/>
      </xs:restriction>
    </xs:simpleType>
  </xs:attribute>
  <xs:attribute name="base" type="xs:anyURI"/>
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attributeGroup name="specialAttrs">
    <xs:attribute ref="xml:base"/>
    <xs:attribute ref="xml:lang"/>
    <xs:attribute ref="xml:space"/>
    <xs:attribute ref="xml:id"/>
  </xs:attributeGroup>
</xs:schema>
`;
