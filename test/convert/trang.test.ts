// The same command lines through Trang and through xmlkit.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { FORMATS, judge, PEERS, runTrang, writeDocuments } from "./peers.js";

const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
const DECLARED = 'xmlns="urn:d" xmlns:p="urn:p"';

const FILES = {
  "book.dtd": `<!ENTITY % inline "b | p:i"><!ENTITY % part PUBLIC "-//Test//Part//EN" "lib/part.mod">%part;
<!ELEMENT book (title, (%inline;)*)><!ATTLIST book xmlns CDATA #FIXED "urn:d" xmlns:p CDATA #FIXED "urn:p" kind (x|y) "x">`,
  "lib/part.mod": `<!ELEMENT title (#PCDATA)><!ELEMENT b EMPTY><!ELEMENT p:i EMPTY><!ATTLIST p:i xmlns:p CDATA #FIXED "urn:p">`,
  "bare.dtd": "<!ELEMENT book (title, (b | p:i)*)><!ELEMENT title ANY><!ELEMENT b EMPTY><!ELEMENT p:i EMPTY>",
  "public.dtd": '<!ENTITY % book PUBLIC "-//Test//Book//EN" "missing.dtd">%book;',
  "catalog.xml":
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:test:book.rnc" uri="book.rnc"/></catalog>',
  "mapped.rnc": 'include "urn:test:book.rnc"',
  "book.rnc": `default namespace = "urn:d" namespace p = "urn:p" include "lib/part.rnc"
start = element book { attribute kind { "x" | "y" }?, title, (element b { empty } | element p:i { empty })* }`,
  "lib/part.rnc": "title = element title { text }",
  "book.rng": `<grammar ${RNG} ns="urn:d" xmlns:p="urn:p"><include href="lib/part.rng"/><start><element name="book"><ref name="title"/>
<zeroOrMore><choice><element name="b"><empty/></element><element name="p:i"><empty/></element></choice></zeroOrMore></element></start></grammar>`,
  "lib/part.rng": `<grammar ${RNG}><define name="title"><element name="title"><text/></element></define></grammar>`,
  "wild.rnc":
    `default namespace = "urn:d" element book { attribute * { text }*, element title { text }, any* }`.replace(
      "any*",
      "element * { empty }*",
    ),
  "latin.rnc": Buffer.from('default namespace = "urn:d" element book { element title { "caf\xe9" } }', "latin1"),
  "UPPER.RNC": "element book { text }",
  "grammar.txt": "element book { text }",
  "broken.rnc": "element book { text",
  "one.xml": `<book ${DECLARED}><title>A title</title><b/><p:i/><b/></book>`,
  "two.xml": `<book ${DECLARED}><title>Another one</title></book>`,
  "local.xml": '<p:r xmlns:p="urn:p" xml:lang="en"><c xmlns="http://example.com/ns/foo"/></p:r>',
};

const DOCUMENTS = [
  `<book xmlns="urn:d"><title>caf\xe9</title></book>`,
  `<book xmlns="urn:d"><title>T t</title><b/><p:i xmlns:p="urn:p"/><b/></book>`,
  `<book xmlns="urn:d"><b/></book>`,
  `<book xmlns="urn:d" kind="z"><title>T t</title></book>`,
  `<book xmlns="urn:d"><title>T t</title><title>T t</title></book>`,
  `<book xmlns="urn:d"><title><unknown/></title></book>`,
];

const BARE = "-i xmlns=urn:d -i xmlns:p=urn:p";

/** The last word is the output, which each program writes in a folder of its own. */
const LINES = [
  ...["book.rng", "book.rnc", "book.dtd", "one.xml two.xml"].flatMap((input) =>
    FORMATS.map((format) => `${input} out.${format}`),
  ),
  ...["UPPER.RNC OUT.Rng", "-Irnc -Oxsd grammar.txt out.xsd", "-I rnc -O rng book.rnc out.txt", "local.xml out.xsd"],
  ...["-C catalog.xml mapped.rnc out.rng", "public.dtd out.rnc", "-i encoding=iso-8859-1 latin.rnc out.rng"],
  `${BARE} bare.dtd out.rnc`,
  `${BARE} -i strict-any -i any-name=all -icolon-replacement=_ -i element-define=%.e -i attlist-define=%.a bare.dtd out.rng`,
  `${BARE} -i no-inline-attlist bare.dtd out.xsd`,
  ...[
    "-i inline-attlist -i annotation-prefix=doc book.dtd out.rnc",
    "-i no-generate-start book.dtd out.rnc",
    "-i generate-start book.dtd out.rng",
  ],
  ...[
    "-o encoding=us-ascii -o indent=0 -o lineLength=20 book.rng out.rnc",
    "-oencoding=UTF-16 -o indent=16 book.rnc out.rng",
  ],
  "-o disable-abstract-elements -o any-process-contents=lax -o any-attribute-process-contents=strict wild.rnc out.xsd",
  ...["broken.rnc out.rng", "missing.rnc out.rng", "-C missing.xml book.rnc out.rng", "-i strict-any book.rnc out.rng"],
  ...[
    "indent=17",
    "lineLength=19",
    "encoding=none",
    "no-indent",
    "indent=1 -o indent=2",
    "any-process-contents=lax",
  ].map((words) => `-o ${words} book.rnc out.rng`),
  ...[
    "-i element-define=e book.dtd out.rng",
    "-i strict-any=yes book.dtd out.rng",
    "-o any-process-contents=all book.rnc out.xsd",
  ],
  ...[
    "out.rng",
    "book.rnc book.rnc out.rng",
    "book.rnc out.xml",
    "grammar.txt out.rng",
    "-I json book.rnc out.rng",
    "-z book.rnc out.rng",
  ],
];

test.skipIf(lacks(...PEERS))("exit codes, file names and verdicts are Trang's", () => {
  const cwd = folderWith(FILES);
  const documents = writeDocuments(join(cwd, "documents"), DOCUMENTS);
  const commandsFor = (program) =>
    LINES.map((line, index) => {
      const words = line.split(" ");
      mkdirSync(join(cwd, program, `${index}`), { recursive: true });
      return [...words.slice(0, -1), join(cwd, program, `${index}`, words.at(-1))];
    });
  const [theirs, ours] = [commandsFor("trang"), commandsFor("xmlkit")];
  const codes = [...runTrang(theirs, cwd), ...ours.map((words) => xmlkit(["convert", ...words], { cwd }).status)];
  const outputs = [...theirs, ...ours].map((words) => words.at(-1));
  const jobs = outputs
    .filter((schema, index) => codes[index] === 0 && !schema.endsWith(".txt"))
    .map((schema) => ({ schema, documents }));
  const verdicts = new Map(
    judge(jobs).map(({ compiles, documents: own }, index) => [
      jobs[index].schema,
      compiles && own.map(({ valid }) => valid),
    ]),
  );
  const outcomes = outputs.map((output, index) => ({
    line: LINES[index % LINES.length],
    code: codes[index],
    files: codes[index] === 0 ? readdirSync(join(output, "..")).sort() : [],
    verdicts: verdicts.get(output),
  }));
  // Trang's DTD for these refuses documents that the source accepts, so its RNG gives the verdicts.
  const expected = outcomes
    .slice(0, LINES.length)
    .map((outcome) =>
      /^book\.\w+ out\.dtd$/.test(outcome.line) ? { ...outcome, verdicts: outcomes[0].verdicts } : outcome,
    );
  expect(outcomes.slice(LINES.length)).toEqual(expected);
  expect(new Set(codes)).toEqual(new Set([0, 1, 2]));
  const utf16 = ours[LINES.findIndex((line) => line.includes("UTF-16"))].at(-1);
  expect(readFileSync(utf16).toString("hex", 0, 4)).toBe("feff003c");
});
