import { expect, test } from "vitest";
import { validateSync } from "../../src/index.js";
import { anyOf, attribute, element, holding, schemaOf, sequence, testDocuments, xsd } from "./cases.js";

const constraint = (category, name, selector, fields, more = "") =>
  `<xs:${category} name="${name}" ${more}><xs:selector xpath="${selector}"/>${fields.map((field) => `<xs:field xpath="${field}"/>`).join("")}</xs:${category}>`;
const keyed = (name, type = "xs:decimal") => holding(name, attribute("v", type));
const broken = (clause, path) => `identity-constraint.${clause} ${path}`;

testDocuments([
  [
    "a fault in the content is not a fault in the key as well",
    xsd(holding("r", anyOf(holding("k", sequence(element("v", "xs:int")))), constraint("key", "key", "k", ["v"]))),
    [
      ["<r><k/></r>", "complex-type.2.4.b /r/k"],
      ["<r><k><v>1</v><v>2</v></k></r>", "complex-type.2.4.d /r/k/v[2]"],
    ],
  ],
  [
    "keys of one element",
    xsd(
      holding(
        "r",
        anyOf(
          keyed("k"),
          keyed("ref"),
          keyed("text", "xs:string"),
          holding("d", attribute("v", "xs:int", 'default="7"')),
        ),
        constraint("key", "key", "k | d", ["@v"]) + constraint("keyref", "ref", "ref | text", ["@v"], 'refer="key"'),
      ),
    ),
    [
      ["<r><ref v='1.0'/><k v='01'/><k v='2'/><ref v='2'/><ref/><d/><ref v='7'/></r>"],
      ["<r><k v='1'/><k v='1.00'/></r>", broken("4.2.2", "/r/k[2]")],
      ["<r><k v='7'/><d/></r>", broken("4.2.2", "/r/d")],
      ["<r><k/></r>", broken("4.2.1", "/r/k")],
      ["<r><ref v='3'/><k v='1'/><text v='1'/></r>", broken("4.3", "/r/ref"), broken("4.3", "/r/text")],
      ["<r><k v='x'/></r>", "datatype-valid.1.2.1 /r/k/@v"],
      ["<r><k V='1'/></r>", "complex-type.3.2.2 /r/k/@V"],
      ["<r><K v='1'/><ref v='1'/></r>", "complex-type.2.4.a /r/K"],
    ],
  ],
  [
    "fields that are elements",
    xsd(
      holding(
        "r",
        anyOf(
          holding("e", anyOf(element("a", "xs:string"), element("b", "xs:int", 'nillable="true"'), holding("c", ""))),
          holding("k", anyOf(element("b", "xs:int", 'nillable="true"'))),
        ),
        constraint("unique", "pair", ".//e", ["a | c", "b"]) + constraint("key", "key", "k", ["b"]),
      ),
    ),
    [
      ["<r><e><a>x</a><b>1</b></e><e><a>x</a><b>2</b></e><e><a>x</a></e><e><a>x</a></e></r>"],
      ["<r><e><a>x</a><b>1</b></e><e><b>+1</b><a>x</a></e></r>", broken("4.1", "/r/e[2]")],
      ["<r><e><a>x</a><a>y</a></e></r>", broken("3", "/r/e/a[2]")],
      ["<r><e><c/></e></r>", broken("3", "/r/e/c")],
      ["<r><k><b>1</b></k></r>", broken("4.2.3", "/r/k/b")],
    ],
  ],
  [
    "keys that rise from descendants",
    xsd(
      holding("g", anyOf(keyed("k"), '<xs:element ref="g"/>'), constraint("key", "key", "k", ["@v"])) +
        holding(
          "r",
          anyOf('<xs:element ref="g"/>', keyed("ref")),
          constraint("keyref", "ref", "ref", ["@v"], 'refer="key"'),
        ),
    ),
    [
      ["<r><g><k v='1'/></g><ref v='1'/></r>"],
      ["<r><g><k v='1'/></g><g><k v='1'/></g></r>"],
      ["<r><g><k v='1'/><g><k v='1'/></g></g><ref v='1'/></r>"],
      ["<r><ref v='1'/></r>", broken("4.3", "/r/ref")],
      [
        "<r><g><k v='1'/></g><g><g><k v='2'/></g></g><ref v='1'/><ref v='2'/></r>",
        { xerces: "it keeps only the last sibling's table" },
      ],
      [
        "<r><g><k v='1'/></g><g><k v='1'/></g><ref v='1'/></r>",
        broken("4.3", "/r/ref"),
        { xerces: "it does not drop keys that clash, as §3.11.5 asks" },
      ],
    ],
  ],
  [
    "an attribute of an element of xs:anyType",
    xsd(holding("r", anyOf('<xs:element name="k"/>'), constraint("unique", "u", "k", ["@v"]))),
    [["<r><k v='1'/><k v='01'/></r>"]],
  ],
  [
    "an attribute without a type",
    xsd(holding("r", '<xs:anyAttribute processContents="skip"/>', constraint("key", "key", ".", ["@v"]))),
    [
      [
        "<r v='1'/>",
        broken("3", "/r"),
        { xerces: "it takes a skipped attribute for a value; the W3C case idZ015 does not" },
      ],
    ],
  ],
]);

test("thousands of keys, in any script, are told apart, and references ahead keep their places", async () => {
  const constraints = constraint("key", "key", "k", ["@v"]) + constraint("keyref", "ref", "ref", ["@v"], 'refer="key"');
  const schema = await schemaOf(
    xsd(holding("r", anyOf(keyed("k", "xs:string"), keyed("ref", "xs:string")), constraints)),
  );
  const lines = (name, count) =>
    Array.from({ length: count }, (_, i) => `<${name} v="${["", "é", "𝄞"][i % 3]}${i}"/>\n`).join("");
  expect(validateSync(schema, `<r>${lines("ref", 5001)}${lines("k", 5000)}<k v="é1"/></r>`).diagnostics).toMatchObject([
    {
      line: 5001,
      path: "/r/ref[5001]",
      message: '"𝄞5000" matches no value of the key key, which the keyref ref refers to',
    },
    { line: 10_002, path: "/r/k[5001]", message: '"é1" is already used on line 5003, and the key key allows it once' },
  ]);
});
