// Samples of schemas whose keys and keyrefs bear on one another.
import { expect, test } from "vitest";
import { element, samplesOf, sequence } from "./schemas.js";

const ANY_NUMBER = 'minOccurs="0" maxOccurs="unbounded"';

/** An element with a required attribute `n`. */
const item = (name: string, occurs = "") =>
  element(name, '<xs:attribute name="n" type="xs:int" use="required"/>', occurs);
const paths = (selector: string, field: string) => `<xs:selector xpath="${selector}"/><xs:field xpath="${field}"/>`;
const key = (name: string, selector: string, field = "@n") =>
  `<xs:key name="${name}">${paths(selector, field)}</xs:key>`;
const keyref = (refer: string, selector: string) =>
  `<xs:keyref name="to-${refer}" refer="${refer}">${paths(selector, "@n")}</xs:keyref>`;
const root = (children: string[], ...constraints: string[]) =>
  `<xs:element name="r"><xs:complexType>${sequence(...children)}</xs:complexType>${constraints.join("")}</xs:element>`;

test("targets that are added for two keyrefs stay distinct under a key that spans both", async () => {
  const body = root(
    [item("cat", ANY_NUMBER), item("dog", ANY_NUMBER), item("basket"), item("kennel")],
    key("pets", "cat|dog"),
    key("cats", "cat"),
    key("dogs", "dog"),
    keyref("cats", "basket"),
    keyref("dogs", "kennel"),
  );
  const { text } = await samplesOf(body, { minimal: true });
  expect(text.match(/<\w+/g)).toEqual(["<r", "<cat", "<dog", "<basket", "<kennel"]);
});

test("a field that is declared without a type gets a simple one", async () => {
  const { text } = await samplesOf(root(['<xs:element name="code"/>'], key("codes", "code", ".")));
  expect(text).toContain('<code xsi:type="xs:string">');
});
