// Seeded damage to real documents, judged by xmllint.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "../../../scripts/fuzz/random.js";
import { doctypeSchema, loadSchemaSync, validateSync } from "../../../src/index.js";
import { damage } from "../../convert/damage.js";
import { folderWith } from "../../helpers/cli.js";
import { lacks } from "../../helpers/environment.js";
import { runOffline } from "../../helpers/judges.js";

const DOCBOOK = "/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd";
const CLDR = "/usr/share/unicode/cldr/common";
const LOCALES = ["de_CH", "en_IE", "fr_BE", "ar_AE", "es_CL"].map((locale) => `${CLDR}/main/${locale}.xml`);
const SEED = Number(process.env.SEED ?? 1);

test.skipIf(lacks("xmllint", DOCBOOK, CLDR)).each([
  { root: "ldml", dtd: `${CLDR}/dtd/ldml.dtd`, originals: LOCALES, count: 200 },
  { root: "article", dtd: DOCBOOK, originals: [join(import.meta.dirname, "article.xml")], count: 100 },
])("damaged documents with the root $root get xmllint's verdicts", ({ root, dtd, originals, count }) => {
  const random = new Random(SEED, 0);
  const whole = originals.map((path) => readFileSync(path, "utf8").replace(/^<(\?xml|!DOCTYPE).*\n/gm, ""));
  const texts = [...whole, ...random.times(count, () => damage(random, random.pick(whole)))];
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.xml`, text]));
  const command = ["xmllint", "--nonet", "--noout", "--dtdvalid", dtd, ...Object.keys(files)];
  const { stderr } = runOffline(command, { cwd: folderWith(files) });
  const refused = new Set(stderr.match(/(?<=^Document )\S+(?= does not validate)/gm));
  const expected = Object.keys(files).map((file) => !refused.has(file));
  expect(refused.size).toBeGreaterThan(count / 4);
  expect(expected.filter(Boolean).length).toBeGreaterThan(count / 10);

  const [named, own] = [loadSchemaSync(dtd), doctypeSchema()];
  expect(texts.map((text) => validateSync(named, text).valid)).toEqual(expected);
  expect(texts.map((text) => validateSync(own, `<!DOCTYPE ${root} SYSTEM "${dtd}">${text}`).valid)).toEqual(expected);
});
