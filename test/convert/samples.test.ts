import { join } from "node:path";
import { expect, test } from "vitest";
import { convert } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";

test("a DTD from samples keeps their prefixes, and allows their comments", async () => {
  const text = '<p:r xmlns:p="urn:p" xmlns:idle="urn:i"><a><!-- c --></a><b/></p:r>';
  const [{ text: dtd }] = (await convert({ name: "a.xml", text }, { to: "dtd" })).files;
  for (const part of ["<!ELEMENT p:r", "xmlns:idle CDATA", "<!ELEMENT a (#PCDATA)>", "<!ELEMENT b EMPTY>"])
    expect(dtd).toContain(part);
});

test("exclude leaves samples out", async () => {
  const folder = folderWith({ "a.xml": "<a/>", "draft.xml": "<draft/>" });
  const { inputs } = await convert(folder, { from: "xml", to: "dtd", exclude: ["**/draft.xml"] });
  expect(inputs).toEqual([join(folder, "a.xml")]);
});
