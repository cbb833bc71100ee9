import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { CLDR, cached, cldrSchemas, largeDocument, UBL_SCHEMA } from "../data.js";
import { type Contender, program, ROOT, type Suite, xmlkit } from "../suite.js";

/** The bindings of the large document, as JavaScript. They stand inside the package, where `xmlkit/runtime` resolves. */
function localesModule(): string {
  const [node, ...args] = xmlkit("generate", cldrSchemas().locales);
  const contents = execFileSync(node, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  const outfile = join(ROOT, "dist/bench/locales.js");
  buildSync({ stdin: { contents, loader: "ts" }, outfile, format: "esm" });
  return outfile;
}

export const generateSuite: Suite = {
  name: "generate",
  needs: ["trang", "xjc", CLDR, UBL_SCHEMA],
  *rows(scale) {
    // A tenth of the usual size, since both hold the whole result in memory.
    const { folder, files, label } = largeDocument(scale / 10);
    const module = localesModule();
    const parsing = (name: string, parser: string): Contender => ({
      name,
      command: program("parse-with", parser, join(folder, files[0])),
      verdict: ({ status, stdout }) => `${status} ${stdout}`,
    });
    yield {
      work: `parse into objects, ${label}`,
      ours: parsing("xmlkit", module),
      peers: [{ ...parsing("fast-xml-parser", "fast-xml-parser"), target: 1 / 2 }],
    };

    const writing = (name: string, writer: string): Contender => ({
      name,
      command: program("serialize-with", writer, join(folder, files[0])),
      seconds: ({ stdout }) => Number(stdout),
    });
    yield {
      work: `serialize from objects, ${label}`,
      ours: writing("xmlkit", module),
      peers: [{ ...writing("fast-xml-parser", "fast-xml-parser"), target: 1 }],
    };

    const feed = largeDocument(scale);
    yield {
      work: `records, ${feed.label}`,
      ours: { name: "xmlkit", command: program("read-records", module, join(feed.folder, feed.files[0])) },
      peers: [],
      megabytes: 150,
      repeat: 0.2,
    };

    const output = cached("generated", () => {});
    yield {
      work: "generate, UBL Invoice",
      ours: { name: "xmlkit", command: xmlkit("generate", UBL_SCHEMA, "-o", join(output, "invoice.ts")) },
      peers: [{ name: "xjc", command: ["xjc", "-quiet", "-d", output, UBL_SCHEMA], offline: true, target: 1 }],
    };
  },
};
