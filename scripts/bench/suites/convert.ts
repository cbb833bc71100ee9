import { join } from "node:path";
import { cached } from "../data.js";
import { type Suite, xmlkit } from "../suite.js";

const DOCBOOK_5 = "/usr/share/xml/docbook/schema/rng/5.0/docbook.rng";
const DOCBOOK_4 = "/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd";

const CONVERSIONS = [
  ["DocBook 5 from RNG to XSD", DOCBOOK_5, "docbook.xsd"],
  ["DocBook 4.5 from DTD to RNC", DOCBOOK_4, "docbook.rnc"],
];

export const convertSuite: Suite = {
  name: "convert",
  needs: ["trang", DOCBOOK_5, DOCBOOK_4],
  rows() {
    const [ours, theirs] = ["converted-by-xmlkit", "converted-by-trang"].map((name) => cached(name, () => {}));
    return CONVERSIONS.map(([work, input, output]) => ({
      work: `convert, ${work}`,
      ours: { name: "xmlkit", command: xmlkit("convert", input, join(ours, output)) },
      peers: [{ name: "trang", command: ["trang", input, join(theirs, output)], offline: true, target: 1 }],
    }));
  },
};
