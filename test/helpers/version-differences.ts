// Schemas that are legal in XSD 1.0 and 1.1, each with a document that only one of the two versions accepts.
const rootWith = (content, rest = "") =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>${rest}`;
const INT_THEN = (checking) =>
  `<xs:sequence><xs:element name="a" type="xs:int"/><xs:any processContents="${checking}"/></xs:sequence>`;

export const VERSION_DIFFERENCES = [
  {
    what: "a lax wildcard after a local element",
    body: rootWith(INT_THEN("lax")),
    document: "<r><a>1</a><a>x</a></r>",
    stricter: "1.1",
  },
  {
    what: "a global element of another type",
    body: rootWith(INT_THEN("strict"), '<xs:element name="a" type="xs:string"/>'),
    document: "<r><a>1</a><a>x</a></r>",
    stricter: "1.1",
  },
  {
    what: "an ID that siblings share",
    body: rootWith('<xs:sequence><xs:element name="a" type="xs:ID" maxOccurs="2"/></xs:sequence>'),
    document: "<r><a>x</a><a>x</a></r>",
    stricter: "1.0",
  },
  { what: "an ID in the root", body: '<xs:element name="r" type="xs:ID"/>', document: "<r>x</r>", stricter: "1.1" },
  {
    what: "a second ID by a wildcard",
    body: rootWith('<xs:attribute name="a" type="xs:ID"/><xs:anyAttribute/>', '<xs:attribute name="b" type="xs:ID"/>'),
    document: '<r a="x" b="y"/>',
    stricter: "1.0",
  },
];

/** Near misses, which mean the same in both versions. */
export const SAME_IN_BOTH = [
  rootWith(INT_THEN("skip")),
  rootWith(INT_THEN("strict"), '<xs:element name="a" type="xs:byte"/>'),
  rootWith('<xs:attribute name="a" type="xs:ID"/><xs:anyAttribute/>'),
];
