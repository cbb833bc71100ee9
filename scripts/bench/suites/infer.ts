import { join } from "node:path";
import { CLDR, cached, cldrDocuments, type FileSet, largeDocument } from "../data.js";
import { type Contender, type Suite, xmlkit } from "../suite.js";

/** Both write their schema to a file, as Trang has to. */
function contenders({ folder, files }: FileSet): [ours: Contender, trang: Contender] {
  const output = cached("inferred", () => {});
  const trang = ["trang", "-I", "xml", ...files, join(output, "trang.xsd")];
  return [
    { name: "xmlkit", command: xmlkit("infer", ...files, "-o", join(output, "xmlkit.xsd")), cwd: folder },
    { name: "trang", command: trang, cwd: folder, offline: true },
  ];
}

export const inferSuite: Suite = {
  name: "infer",
  needs: ["trang", CLDR],
  *rows(scale) {
    const cldr = cldrDocuments(scale);
    const [ours, trang] = contenders(cldr);
    yield { work: `infer, CLDR (${cldr.label})`, ours, peers: [{ ...trang, target: 1 / 4, lessMemory: true }] };

    const large = largeDocument(scale);
    const [oursOnLarge, trangOnLarge] = contenders(large);
    yield {
      work: `infer, ${large.label}`,
      ours: oursOnLarge,
      peers: [{ ...trangOnLarge, target: 1 / 3 }],
      megabytes: 200,
      repeat: 0.6,
    };
  },
};
