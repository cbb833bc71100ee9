import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { resultInChromium } from "../helpers/chromium.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { CHOICES, load } from "../model/schemas.js";

test.skipIf(lacks("chromium"))("a round trip runs in Chromium, a DOCTYPE included", async () => {
  const result = await resultInChromium(`${generate(load(CHOICES), { relax: true })}
    const root = parse(new TextEncoder().encode('<!DOCTYPE many [<!ENTITY e "x">]><many><B AttrOfB="7">é</B><A>&e;</A></many>'));
    export default serialize(root);`);
  expect(result).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE many [<!ENTITY e "x">]>\n<many>\n  <A>x</A>\n  <B AttrOfB="7">é</B>\n</many>\n',
  );
});

test("the runtime holds no code of Node, of schema loading or of the commands", () => {
  const { metafile } = buildSync({
    entryPoints: ["src/runtime/index.ts"],
    absWorkingDir: ROOT,
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  const folders = new Set(Object.keys(metafile.inputs).map((file) => file.split("/")[1]));
  expect([...folders].sort()).toEqual(["content", "datatypes", "runtime", "schema", "support", "validate", "xml"]);
});
