import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { XmlDocument } from "libxml2-wasm";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { CORPUS, lacks } from "../helpers/environment.js";
import { read, readWithSaxes } from "./events.js";

const PLAIN = `<?xml version="1.0" encoding="UTF-8"?>\r\n<!-- é --><o:r xmlns:o="urn:o" xmlns="urn:d" a="1 &amp;\t2" o:b='"'>
<né xml:lang="fr">€ &#x41;&lt;<![CDATA[ ]] <]]></né><?pi data?><e/><e x="😀" y=""></e ></o:r>\n`;

const WITH_DTD = `<!DOCTYPE r [<!ELEMENT r (a|(b,c?)+)*><!ELEMENT a (#PCDATA|b)*><!ENTITY e "<a>&f;&#65;</a>"><!ENTITY f 'x y'>
<!ATTLIST r i ID #IMPLIED k (p|q) "p" n NOTATION (g) #REQUIRED><!NOTATION g PUBLIC "g"><!--c--><?p d?>]><r i=" &f; ">&e;</r>`;

const SNIPPETS = [
  ..."<>&;\"'=/!?-[]:# \r\n\txé1|(),*\0\ufffe",
  "]]>",
  "--",
  "<e>",
  "</e>",
  "&#",
  "xmlns",
  ' a="1"',
  "&e;",
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ...SNIPPETS)), { minLength: 1, maxLength: 2 });

function mutate(xml, changes) {
  const characters = [...xml];
  for (const [at, removed, added] of changes) characters.splice(at % characters.length, removed, added);
  return characters.join("");
}

/** Why libxml2 refuses it, if it does. */
function libxml2Complaint(xml) {
  try {
    XmlDocument.fromBuffer(Buffer.from(xml)).dispose();
    return undefined;
  } catch (error) {
    return error.message;
  }
}

function expectAgreement(xml, size, { saxes }) {
  const bytes = Buffer.from(xml);
  const ours = read(bytes);
  expect(read(bytes, { size })).toEqual(ours);
  const complaint = libxml2Complaint(xml);
  // Namespaces in XML §2.3 compares names as strings; libxml2 also parses them as URIs. The rest is about validity.
  if (/not a valid URI|Unsupported encoding|Invalid URI|validity|xml:id/i.test(complaint ?? "")) return;
  // libxml2 takes version="1.", an empty DOCTYPE gap and UTF-8 spelled loosely, against [26], [28] and §4.3.3.
  if (/version in the XML declaration|is not supported/.test(ours.error?.message ?? "") || /^<!DOCTYPE\S/.test(xml))
    return;
  expect(ours.error === undefined, `${ours.error?.message ?? complaint}\n${xml.slice(0, 600)}`).toBe(
    complaint === undefined,
  );
  // saxes trims namespace names, which the spec does not.
  const trimmed = (events) => JSON.stringify(events)?.replace(/\{\s+|\s+\}/g, (brace) => brace.trim());
  if (saxes && ours.events) expect(trimmed(ours.events)).toBe(trimmed(readWithSaxes(xml)));
}

test.each([
  { name: "a document", xml: PLAIN, saxes: true },
  { name: "a DTD", xml: WITH_DTD, saxes: false }, // saxes does not read DTDs
])("mutations of $name get libxml2's verdict and saxes' events", ({ xml, saxes }) => {
  const property = fc.property(edits, fc.integer({ min: 1, max: 40 }), (changes, size) =>
    expectAgreement(mutate(xml, changes), size, { saxes }),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.skipIf(lacks(CORPUS))("real files, and mutations of them, are read as the judges read them", () => {
  const files = globSync("*/documents/**/*.{xml,gpx,kml,musicxml}", { cwd: CORPUS }).sort();
  const texts = files.map((file) => readFileSync(join(CORPUS, file), "utf8"));
  const usable = texts.filter((text) => text.length < 30_000 && !/\ufffd|<!ENTITY|encoding=.(?!utf-8)/i.test(text));
  expect(usable.length).toBeGreaterThan(300);
  const changes = fc.sample(edits, { seed: 2, numRuns: usable.length });
  usable.forEach((xml, i) => {
    expectAgreement(xml, 997, { saxes: true });
    if (!xml.includes("<!DOCTYPE")) expectAgreement(mutate(xml, changes[i]), 61, { saxes: true });
  });
});
