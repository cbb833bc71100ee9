import { anyOf, attribute, element, holding, sequence, testDocuments, xsd } from "./cases.js";

const extension = (name, base, content, more = "") =>
  `<xs:complexType name="${name}" ${more}><xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent></xs:complexType>`;
const wild = (name, process) =>
  holding(
    name,
    `${sequence(`<xs:any processContents="${process}" minOccurs="0"/>`)}<xs:anyAttribute processContents="${process}"/>`,
  );

testDocuments([
  [
    "kinds of content",
    xsd(
      holding(
        "r",
        anyOf(
          holding("empty", ""),
          element("int", "xs:int"),
          element("any", "xs:anyType"),
          `<xs:element name="mixed"><xs:complexType mixed="true">${sequence(element("b", "xs:int"))}</xs:complexType></xs:element>`,
        ),
      ),
    ),
    [
      [
        "<r> <empty><!-- c --></empty> <int> 1<!-- c -->2<![CDATA[3]]> </int> <mixed>a<b>1</b>c</mixed> <any a='1'>x<y/></any></r>",
      ],
      ["<r><empty> </empty></r>", "complex-type.2.1 /r/empty"],
      ["<r><empty><a/><b/>x</empty></r>", "complex-type.2.1 /r/empty/a"],
      ["<r><int>x<a/></int></r>", "type.3.1.2 /r/int/a"],
      ["<r><int a='1'>1</int></r>", "type.3.1.1 /r/int/@a"],
      ["<r><int>1</int><int/></r>", "datatype-valid.1.2.1 /r/int[2]"],
      ["<r>a<int>1</int>b</r>", "complex-type.2.3 /r"],
      ["<r><mixed>a</mixed></r>", "complex-type.2.4.b /r/mixed"],
      ["<r><any><x><r>text</r></x></any></r>", "complex-type.2.3 /r/any/x/r"],
    ],
  ],
  [
    "xsi:type",
    xsd(
      `<xs:complexType name="Base" abstract="true"/>${extension("A", "Base", sequence(element("a", "xs:int")))}${extension("B", "A", attribute("b", "xs:int"))}` +
        holding(
          "r",
          anyOf(element("e", "Base"), element("closed", "A", 'block="extension"'), element("n", "xs:decimal")),
        ),
    ),
    [
      ["<r><e xsi:type='B' b='1'><a>1</a></e><n xsi:type=' xs:byte '>1</n><closed xsi:type='A'><a>1</a></closed></r>"],
      ["<r><e><a>1</a></e></r>", "type.2 /r/e"],
      ["<r><e xsi:type='C'><a>1</a></e></r>", "elt.4.2 /r/e/@xsi:type"],
      ["<r><e xsi:type='p:A'><a>1</a></e></r>", "elt.4.1 /r/e/@xsi:type"],
      ["<r><closed xsi:type='B' b='1'><a>1</a></closed></r>", "elt.4.3 /r/closed/@xsi:type"],
      ["<r><n xsi:type='xs:string'>1</n></r>", "elt.4.3 /r/n/@xsi:type"],
      ["<r><n xsi:type='xs:byte'>300</n></r>", "maxInclusive-valid /r/n"],
      ["<undeclared xsi:type='xs:int'>1</undeclared>"],
      ["<undeclared><r>x</r></undeclared>", "elt.1.a /undeclared"],
    ],
  ],
  [
    "xsi:nil, default and fixed values",
    xsd(
      holding(
        "r",
        anyOf(
          element("n", "xs:int", 'nillable="true"'),
          element("d", "xs:int", 'default="5"'),
          element("f", "xs:decimal", 'fixed="1.0" nillable="true"'),
          element("m", "xs:anyType", 'fixed="a"'),
          element("q", "xs:QName", 'fixed="xs:int"'),
        ) + attribute("v", "xs:float", 'fixed="1"'),
      ),
    ),
    [
      [
        "<r v='1.0e0'><n xsi:nil='1'/><n xsi:nil='false'>1</n><d/><f/><f>01</f><f xsi:type='xs:int'>1</f><m>a</m><m/></r>",
      ],
      ["<r><q xmlns:p='http://www.w3.org/2001/XMLSchema'>p:int</q></r>"],
      ["<r><q xmlns:xs='urn:other'>xs:int</q></r>", "elt.5.2.2.2.2 /r/q"],
      ["<r><n xsi:nil='true'> </n></r>", "elt.3.2.1 /r/n"],
      ["<r><n xsi:nil='yes'>1</n></r>", "datatype-valid.1.2.1 /r/n/@xsi:nil"],
      ["<r><d xsi:nil='false'>1</d></r>", "elt.3.1 /r/d/@xsi:nil"],
      ["<r><f xsi:nil='true'/></r>", "elt.3.2.2 /r/f/@xsi:nil"],
      ["<r><d> </d></r>", "datatype-valid.1.2.1 /r/d"],
      ["<r v='2'><f>2</f><m> a</m></r>", "complex-type.3.1 /r/@v", "elt.5.2.2.2.2 /r/f", "elt.5.2.2.2.1 /r/m"],
      ["<r><m>a<b/></m></r>", "elt.5.2.2.1 /r/m/b"],
      ["<r xsi:other='1'/>", "complex-type.3.2.2 /r/@xsi:other"],
    ],
  ],
  [
    "substitution groups",
    xsd(
      element("head", "xs:decimal", 'abstract="true"') +
        element("int", "xs:int", 'substitutionGroup="head"') +
        element("byte", "xs:byte", 'substitutionGroup="int"') +
        element("shut", "xs:int", 'block="substitution"') +
        element("out", "xs:int", 'substitutionGroup="shut"') +
        holding("r", anyOf('<xs:element ref="head"/><xs:element ref="shut"/>')),
    ),
    [
      ["<r><int>300</int><byte>1</byte><shut>1</shut></r>"],
      ["<r><byte>300</byte></r>", "maxInclusive-valid /r/byte"],
      ["<r><head>1</head></r>", "elt.2 /r/head"],
      ["<r><out>1</out></r>", "complex-type.2.4.a /r/out"],
    ],
  ],
  [
    "wildcards",
    xsd(
      element("g", "xs:int") +
        attribute("g", "xs:int") +
        attribute("i", "xs:ID") +
        attribute("j", "xs:ID") +
        wild("strict", "strict") +
        wild("lax", "lax") +
        wild("skip", "skip"),
    ),
    [
      ["<strict g='1'><g>1</g></strict>"],
      ["<strict><u xsi:type='xs:int'>1</u></strict>"],
      ["<strict u='1'><u/></strict>", "complex-type.3.2.2 /strict/@u", "complex-type.2.4.c /strict/u"],
      ["<lax u='1'><u><v/></u></lax>"],
      [
        "<lax g='x'><u g='x'><g>x</g></u></lax>",
        "datatype-valid.1.2.1 /lax/@g",
        "datatype-valid.1.2.1 /lax/u/@g",
        "datatype-valid.1.2.1 /lax/u/g",
      ],
      ["<lax i='a' j='b'/>", "complex-type.5.1 /lax/@j"],
      ["<skip g='x'><g xsi:type='none'>x<g>y</g></g></skip>"],
    ],
  ],
  [
    "IDs and entities",
    xsd(
      holding(
        "r",
        anyOf(
          holding("e", attribute("id", "xs:ID") + attribute("refs", "xs:IDREFS") + attribute("file", "xs:ENTITY")),
          element("id", "xs:ID"),
          holding("home", attribute("ref", "xs:IDREF", 'default="top"')),
        ),
      ),
    ),
    [
      ["<r><e refs='a b'/><e id='a'/><id> b </id></r>"],
      ["<r><e id='a'/><id>a</id></r>", "id.2 /r/id"],
      ["<r><e id='a' refs='a b'/></r>", "id.1 /r/e/@refs"],
      ["<r><home/><id>top</id></r>"],
      ["<r><home/></r>", "id.1 /r/home", { xerces: "it does not look up an IDREF that a default supplied" }],
      ["<!DOCTYPE r [<!NOTATION n SYSTEM 'n'><!ENTITY pic SYSTEM 'p' NDATA n>]><r><e file='pic'/></r>"],
      ["<r><e file='pic'/></r>", "simple-type.2.1 /r/e/@file"],
    ],
  ],
  [
    "values",
    xsd(
      holding(
        "r",
        anyOf(
          `<xs:element name="big"><xs:simpleType><xs:restriction base="xs:decimal"><xs:maxInclusive value="1234567890123456789012345678901"/></xs:restriction></xs:simpleType></xs:element>`,
          ...["[0-9-[47]]+", String.raw`[\-\sx]+`, String.raw`\p{IsGreek}`, String.raw`\i\c*`].map(
            (pattern, i) =>
              `<xs:element name="p${i}"><xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType></xs:element>`,
          ),
        ),
      ),
    ),
    [
      ["<r><big>1234567890123456789012345678901</big><p0>1235</p0><p1>- x</p1><p2>λ</p2><p3>a-1</p3></r>"],
      ["<r><big>1234567890123456789012345678902</big></r>", "maxInclusive-valid /r/big"],
      ["<r><p0>14</p0><p1>y</p1><p2>l</p2><p3>1a</p3></r>", ...[0, 1, 2, 3].map((i) => `pattern-valid /r/p${i}`)],
    ],
  ],
  [
    "a default under xsi:type",
    xsd(
      `${element("r", "xs:anyType", 'default="x"')}<xs:complexType name="List">${anyOf(element("a", "xs:int"))}</xs:complexType>`,
    ),
    [
      ["<r/>"],
      ["<r xsi:type='List'> <a>1</a></r>"],
      ["<r xsi:type='List'/>", "elt.5.1.1 /r"],
      ["<r xsi:type='xs:int'/>", "datatype-valid.1.2.1 /r"],
      ["<r xsi:type='List'>x</r>", "complex-type.2.3 /r"],
    ],
  ],
]);
