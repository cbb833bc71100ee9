// `validate` against RELAX NG, beside Jing.
import { CLDR, cldrDocuments, cldrGrammars, type FileSet, largeDocument } from "../data.js";
import type { Contender, Finished, Suite } from "../suite.js";
import { describe, ours } from "./validate.js";

/** Jing names only the files that have errors, by their full paths. */
function jing(schema: string, { folder, files }: FileSet): Contender {
  const verdict = ({ status, stdout, stderr }: Finished): string => {
    const invalid = files.filter((file) => stdout.includes(`/${file}:`));
    if (status !== 0 && invalid.length === 0)
      throw new Error(`Jing exited ${status}: ${(stdout || stderr).slice(0, 2000)}`);
    return describe(files.length, invalid);
  };
  return { name: "Jing", command: ["jing", schema, ...files], cwd: folder, offline: true, verdict };
}

export const relaxNgSuite: Suite = {
  name: "relaxng",
  needs: ["jing", "trang", CLDR],
  *rows(scale) {
    const { ldml, locales } = cldrGrammars();
    const cldr = cldrDocuments(scale);
    yield {
      work: `validate against RELAX NG, CLDR (${cldr.label})`,
      ours: ours(ldml, cldr),
      peers: [{ ...jing(ldml, cldr), target: 0.5 }],
    };

    const large = largeDocument(scale);
    yield {
      work: `validate against RELAX NG, one large file (${large.label})`,
      ours: ours(locales, large),
      peers: [jing(locales, large)],
      megabytes: 200,
      repeat: 0.6,
    };
  },
};
