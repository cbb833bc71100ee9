// Small schemas that xjc refuses, or of which it makes classes that are untyped or lose data. Each has a document that
// must come back as it is, and Java statements that use the classes. In those, `it` is the document's root.
import { schemaOf } from "./schemas.js";

const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const JAXB = 'xmlns:jaxb="http://java.sun.com/xml/ns/jaxb" jaxb:version="2.1"';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const element = (name, type = "xs:string", more = "") => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const attribute = (name) => `<xs:attribute name="${name}" type="xs:string"/>`;
export const sequence = (body, more = "") => `<xs:sequence ${more}>${body}</xs:sequence>`;
export const choice = (body, more = MANY) => `<xs:choice ${more}>${body}</xs:choice>`;
export const named = (name, body, more = "") => `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
export const holding = (name, body, more = "") =>
  `<xs:element name="${name}" ${more}><xs:complexType>${body}</xs:complexType></xs:element>`;
export const extending = (base, body) =>
  `<xs:complexContent><xs:extension base="${base}">${body}</xs:extension></xs:complexContent>`;
export const customised = (markup) => `<xs:annotation><xs:appinfo>${markup}</xs:appinfo></xs:annotation>`;
export const withJaxb = (body) => schemaOf(body, JAXB);
const text = (body) => `<xs:simpleContent><xs:extension base="xs:string">${body}</xs:extension></xs:simpleContent>`;
const other = '<xs:any namespace="##other" processContents="skip"/>';
const values = (name, ...list) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:string">${list.map((value) => `<xs:enumeration value="${value}"/>`).join("")}</xs:restriction></xs:simpleType>`;

export const JAVA_CASES = {
  fields: {
    schema: schemaOf(
      '<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>' +
        named("Option", text(`${attribute("value") + attribute("lang")}<xs:attribute ref="xml:lang"/>`)) +
        holding(
          "r",
          sequence(element("title", "Option") + element("url") + element("URL") + element("_")) + attribute("title"),
        ),
    ),
    xml: '<r title="t"><title value="v" lang="a" xml:lang="b">x</title><url>1</url><URL>2</URL><_>3</_></r>',
    java: `same("t v x a b 1 2", it.getTitleAttribute(), it.getTitle().getValueAttribute(), it.getTitle().getValue(),
      it.getTitle().getLang(), it.getTitle().getXmlLang(), it.getUrl(), it.getUrlElement());`,
  },
  classes: {
    schema: schemaOf(
      named("r", attribute("a")) +
        named("object-factory", "") +
        named("_1st", "") +
        named("RLine", "") +
        holding("price-list", "") +
        holding("PriceList", "") +
        element("scale", "xs:int") +
        element("Scale") +
        holding("r", sequence(holding("r", sequence(holding("r", attribute("b")))) + holding("line", ""))),
    ),
    xml: '<r><r><r b="1"/></r><line/></r>',
    java: `same("1 <price-list/> <PriceList/>", it.getR().getR().getB(), write(new PriceListElement()), write(new PriceList()));
      RType type; ObjectFactoryType factory; X1St first;`,
  },
  constants: {
    schema: schemaOf(
      values("op", "+", "-", "a-b", "a.b", "1.0", "") + holding("r", sequence(element("op", "op", MANY))),
    ),
    xml: "<r><op>+</op><op>-</op><op>a-b</op><op>a.b</op><op>1.0</op><op></op></r>",
    java: 'same("[PLUS, MINUS, A_B, A_B2, VALUE_1_0, EMPTY]", it.getOp());',
  },
  twice: {
    schema: schemaOf(
      holding(
        "r",
        sequence(
          element("link") + other + choice(element("word", "xs:int") + element("link")) + element("end") + other,
        ),
      ),
    ),
    xml: '<r><link>a</link><x:x xmlns:x="u"/><word>1</word><link>b</link><end>e</end><x:y xmlns:x="u"/></r>',
    java: 'same("[a, b] [1]", it.getLink(), it.getWord());',
  },
  inheritedCatchAll: {
    schema: schemaOf(
      named("Base", sequence(element("a") + element("x") + element("a"))) +
        holding("r", extending("Base", sequence(element("b")))),
    ),
    xml: "<r><a>1</a><x>2</x><a>3</a><b>4</b></r>",
    java: 'same("[1, 3] 4", it.getA(), it.getB());',
  },
  mixed: {
    schema: schemaOf(
      named("Id", attribute("id")) +
        named("Plain", extending("Id", ""), 'mixed="true"') +
        named("Para", extending("Id", choice(element("em") + holding("br", ""))), 'mixed="true"') +
        named("Quote", extending("Para", sequence(element("by"))), 'mixed="true"') +
        holding("r", sequence(element("q", "Quote") + element("p", "Plain"))),
    ),
    xml: '<r><q id="1">a<em>b</em><br/>c<by>d</by></q><p id="2">e</p></r>',
    java: `Quote q = it.getQ();
      same("[b] 1 [d] 1", q.getEm(), q.getBr().size(), q.getBy(), q.getId());
      q.getContent().clear(); q.addEm("x"); q.addBy("y"); it.setP(null);
      same("<r><q id=\\"1\\"><em>x</em><by>y</by></q></r>", write(it));`,
  },
  subclassesAndShadows: {
    schema: schemaOf(
      named("String", attribute("a")) +
        named("List", extending("String", "")) +
        holding(
          "r",
          sequence(
            sequence(element("s", "String") + element("l", "List") + element("n", "xs:int"), MANY) + element("java"),
          ) + attribute("n"),
        ),
    ),
    xml: '<r n="0"><s a="1"/><l a="2"/><n>3</n><java>j</java></r>',
    java: 'same("1 1 [3] 0", it.getS().size(), it.getL().size(), it.getNList(), it.getN());',
  },
  nil: {
    schema: schemaOf(
      named("Reading", text(attribute("why"))) +
        holding(
          "r",
          sequence(
            element("first", "Reading", 'nillable="true"') +
              choice(element("high", "Reading", 'nillable="true"') + element("low")),
          ),
        ),
    ),
    xml: `<r><first why="a" xsi:nil="true" ${XSI}></first><low>1</low><high why="b" xsi:nil="true" ${XSI}></high></r>`,
    java: 'same("a b", it.getFirst().getValue().getWhy(), it.getHigh().get(0).getWhy());',
  },
  all: {
    options: { keepOrder: true },
    schema: schemaOf(
      holding("c", "") + holding("r", `<xs:all>${element("a") + element("b", "xs:int")}<xs:element ref="c"/></xs:all>`),
    ),
    xml: "<r><c/><b>1</b><a>x</a></r>",
    java: `same("x 1", it.getA(), it.getB());
      it.setB(2); it.setC(null); same("<r><b>2</b><a>x</a></r>", write(it));`,
  },
  usersOwn: {
    schema: withJaxb(
      customised('<jaxb:globalBindings localScoping="toplevel"/>') +
        named("Note", sequence(holding("b", "", MANY)), 'mixed="true"') +
        holding(
          "r",
          `${sequence(element("title") + element("note", "Note") + element("gone", "xs:string", 'minOccurs="0" maxOccurs="0"'))}<xs:attribute name="name">${customised('<jaxb:property name="title"/>')}</xs:attribute>`,
        ),
    ),
    xml: '<r name="n"><title>t</title><note>x<b/></note></r>',
    java: 'java.util.List<B> bs = it.getNote().getB(); same("n t 1", it.getTitle(), it.getTitleElement(), bs.size());',
  },
  sharedLocals: {
    schema: schemaOf(
      `<xs:group name="g">${choice(element("a-b") + element("aB"), "")}</xs:group>` +
        named("Other", `<xs:group ref="g" ${MANY}/>`) +
        holding("r", `<xs:group ref="g" ${MANY}/>`),
    ),
    xml: "<r><aB>1</aB><a-b>2</a-b></r>",
    java: 'same("[1] [2]", it.getAB(), it.getABList());',
  },
  redefined: {
    schema: schemaOf(
      `<xs:redefine schemaLocation="b.xsd">${named("T", extending("T", sequence(element("z"))))}</xs:redefine>${holding("r", extending("T", ""))}`,
    ),
    included: schemaOf(
      named("T", sequence(element("a") + sequence(element("k") + element("v"), MANY)) + attribute("a")),
    ),
    xml: '<r a="0"><a>1</a><k>2</k><v>3</v><z>4</z></r>',
    java: 'same("0 1 [2] 4", it.getAAttribute(), it.getA(), it.getK(), it.getZ());',
  },
  deep: {
    schema: schemaOf(
      holding(
        "r",
        [..."abcdefghijkl"].reduce(
          (inner, name) => sequence(holding(name, inner, 'minOccurs="0"')),
          sequence(element("v")) + attribute("v"),
        ),
      ),
    ),
    xml: "<r/>",
    java: 'same("null", new R.L.K.J.I.H.G.F.E.D.C.B.A().getVAttribute());',
  },
  defaultNamespace: {
    schema: `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType><sequence><element name="p">
      <complexType mixed="true"><sequence><element name="i" type="int"/></sequence></complexType></element></sequence></complexType></element></schema>`,
    xml: "<r><p>a<i>1</i></p></r>",
    java: 'same("[1]", it.getP().getI());',
  },
};
