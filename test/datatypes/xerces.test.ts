import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILTIN_NAMES, isValid } from "../../src/datatypes/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXerces, XERCES } from "../helpers/judges.js";
import { anyType, probes } from "./arbitraries.js";
import { build, CONTEXT, escaped, toXsd } from "./build.js";

function isKnownDifference(form, text) {
  // Xerces has the names of XML 1.0 before its fifth edition, and counts lengths in UTF-16 units.
  if (text.includes("𝒳")) return true;
  // It measures an anyURI before it collapses the spaces inside.
  return /anyURI.*ength/.test(JSON.stringify(form)) && text.includes("  ");
}

test.skipIf(lacks(...XERCES))("values get the verdicts of Xerces", { timeout: 120_000 }, () => {
  const [many, few] = [probes(600), probes(0)];
  const cases = [
    ...BUILTIN_NAMES.filter((name) => !/anySimpleType|^ID|ENTIT|NOTATION/.test(name)).map((form) => ({
      form,
      texts: many,
    })),
    ...fc.sample(anyType, { numRuns: 150, seed: 4 }).map((form) => ({ form, texts: few })),
  ];
  const verdicts = judgeWithXerces(
    cases.map(({ form, texts }) => ({
      schema: {
        text: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p"><xs:element name="r"><xs:complexType><xs:sequence><xs:element name="v" maxOccurs="unbounded">${toXsd(form)}</xs:element></xs:sequence></xs:complexType></xs:element></xs:schema>`,
      },
      documents: [{ text: `<r xmlns:p="urn:p">${texts.map((text) => `<v>${escaped(text)}</v>`).join("\n")}</r>` }],
    })),
  );
  const disagreements = cases.flatMap(({ form, texts }, i) => {
    const { compiles, errors, documents } = verdicts[i];
    if (!compiles) return [`${JSON.stringify(form)}: ${errors[0]}`];
    const refused = new Set(documents[0].errors.map((error) => Number(/(\d+):/.exec(error)[1]) - 1));
    const type = build(form);
    const differing = texts.filter(
      (text, line) => isValid(type, text, CONTEXT) === refused.has(line) && !isKnownDifference(form, text),
    );
    return differing.length > 0 ? [`${JSON.stringify(form)}: ${JSON.stringify(differing)}`] : [];
  });
  expect(disagreements).toEqual([]);
});
