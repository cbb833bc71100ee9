// Installs the package outside the checkout, from `npm pack` and from a git URL, and uses it as a user would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const work = mkdtempSync(join(tmpdir(), "xmlkit-package-"));
process.on("exit", () => rmSync(work, { recursive: true, force: true }));

const PROGRAM = `
import { type Diagnostic, infer, loadSchema, validate } from "xmlkit";

await infer(["order.xml"]);
const result = await validate(await loadSchema(["order.xsd"]), { text: "<order><n>x</n></order>" });
const first: Diagnostic = result.diagnostics[0];
// @ts-expect-error: the types are real, so a line is not a string
const line: string = first.line;
console.log(result.valid, line);
`;

const BINDINGS_PROGRAM = `
import { ParseError } from "xmlkit/runtime";
import { parse, serialize } from "./order.js";

const root = parse("<order><n>1</n></order>");
root.value.n += 1n;
let refused = false;
try {
  parse("<order><n>x</n></order>");
} catch (error) {
  refused = error instanceof ParseError && error.path === "/order/n";
}
console.log(parse(serialize(root)).value.n, refused);
`;

const ASSERTING_SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="range"><xs:complexType>
  <xs:attribute name="min" type="xs:int"/><xs:attribute name="max" type="xs:int"/><xs:assert test="@min le @max"/>
</xs:complexType></xs:element></xs:schema>`;

const ASSERTING_PROGRAM = `
import { safeParse } from "./range.js";

const isValid = (xml: string) => safeParse(xml).diagnostics.length === 0;
console.log(isValid('<range min="9" max="10"/>'), isValid('<range min="10" max="9"/>'));
`;

const TSC = join(root, "node_modules/.bin/tsc");
const ESBUILD = join(root, "node_modules/.bin/esbuild");

/**
 * A module with an assertion imports `xmlkit/runtime/xpath`, which has to resolve however the project is set up.
 * @param {string} cwd @param {(command: string, ...args: string[]) => string} run
 */
function checkXPathEntry(cwd, run) {
  writeFileSync(join(cwd, "range.xsd"), ASSERTING_SCHEMA);
  for (const type of ["module", "commonjs"]) {
    mkdirSync(join(cwd, type));
    writeFileSync(join(cwd, type, "package.json"), JSON.stringify({ type }));
    const main = join(type, "main");
    writeFileSync(join(cwd, `${main}.ts`), ASSERTING_PROGRAM);
    run(join(cwd, "node_modules/.bin/xmlkit"), "generate", "range.xsd", "-o", join(type, "range.ts"));
    for (const mode of ["node16", "nodenext"]) {
      run(TSC, "--strict", "--module", mode, "--target", "es2022", `${main}.ts`);
      assert.equal(run(process.execPath, `${main}.js`), "true false\n", `${type}, ${mode}`);
    }
  }
  run(TSC, "--strict", "--noEmit", "--module", "preserve", "--moduleResolution", "bundler", "module/main.ts");
  for (const platform of ["browser", "node"]) {
    run(ESBUILD, "module/main.ts", "--bundle", `--platform=${platform}`, "--log-level=error", "--outfile=bundle.cjs");
    assert.equal(run(process.execPath, "bundle.cjs"), "true false\n", `a bundle for ${platform}`);
  }
}

/** @param {string} from @param {string} spec */
function check(from, spec) {
  const cwd = join(work, from);
  mkdirSync(cwd);
  /** @param {string} command @param {string[]} args */
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  writeFileSync(join(cwd, "order.xml"), "<order><n>1</n></order>");
  writeFileSync(join(cwd, "program.ts"), PROGRAM);
  // Any native build would fail with this compiler.
  execFileSync("npm", ["install", "--no-audit", "--no-fund", spec], {
    cwd,
    env: { ...process.env, CC: "false", CXX: "false" },
    stdio: ["ignore", "ignore", 2],
  });
  assert(!existsSync(join(cwd, "node_modules/libxmljs2")), "the optional native engine was installed unasked");

  const xmlkit = join(cwd, "node_modules/.bin/xmlkit");
  run(xmlkit, "infer", "order.xml", "-o", "order.xsd");
  run(xmlkit, "validate", "order.xml", "--xsd", "order.xsd");
  run(TSC, "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");
  assert.equal(run(process.execPath, "program.js"), "false 1\n");

  writeFileSync(join(cwd, "bindings.ts"), BINDINGS_PROGRAM);
  run(xmlkit, "generate", "order.xsd", "-o", "order.ts");
  run(TSC, "--strict", "--module", "nodenext", "--target", "es2022", "bindings.ts");
  assert.equal(run(process.execPath, "bindings.js"), "2n true\n");
  checkXPathEntry(cwd, run);
  console.log(`installed from ${from}: the command, the library, its types and generated modules work`);
}

execFileSync("npm", ["pack", "--silent", "--pack-destination", work], { cwd: root, stdio: ["ignore", "ignore", 2] });
check("tarball", join(work, readdirSync(work)[0]));
check("git", `git+${pathToFileURL(root).href.replace(/\/$/, "")}`);
