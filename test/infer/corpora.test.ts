import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { infer } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";

const FAMILIES = "cyclonedx gpx jpa-orm jpa-persistence kml maven musicxml phpunit ubl xhtml".split(" ");
const CORPORA = [
  ...FAMILIES.map((family) => [join(CORPUS, family, "documents"), /(ml|gpx)$/]),
  ["/usr/share/wayland-protocols", /\.xml$/],
  ["/usr/share/gir-1.0", /\.gir$/],
  ["/usr/share/unicode/cldr/common/main", /^[a-d].*\.xml$/],
  ["/usr/share/xml/scap/ssg/content", /ubuntu2004-ds\.xml$/],
];

for (const [folder, pattern] of CORPORA) {
  test.skipIf(lacks("xmllint", folder))(`xmllint accepts every sample of ${folder}`, async () => {
    const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
    const documents = names.map((name) => join(folder, name));
    const { files } = await infer(documents, { fileName: "s.xsd", jobs: 1 });
    const schema = join(folderWith(Object.fromEntries(files.map(({ name, text }) => [name, text]))), "s.xsd");
    const [verdict] = judgeWithXmllint([{ schema, documents }]);
    expect([verdict.errors, verdict.documents.flatMap(({ errors }) => errors)]).toEqual([[], []]);
  });
}
