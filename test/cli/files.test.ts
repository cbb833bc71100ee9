// Files as shells, git and file systems really present them.
import { spawnSync } from "node:child_process";
import { closeSync, linkSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, folderWith, xmlkit } from "../helpers/cli.js";
import { xsd } from "../xsd/schemas.js";

const A = "<a>1</a>";
const SCHEMA = { "a.xsd": xsd('<xs:element name="a" type="xs:int"/>') };
const VALIDATE = ["validate", "--xsd", "a.xsd", "--format", "json"];

const validFiles = ({ stdout }) => JSON.parse(stdout).files.flatMap(({ file, valid }) => (valid ? file : []));
const found = (cwd, args, input) => validFiles(xmlkit([...VALIDATE, ...args], { cwd, input }));

describe.skipIf(process.platform !== "linux")("on Linux", () => {
  test.each([
    [["infer", "a.xml"], 'name="a"'],
    [[...VALIDATE, "a.xml"], '"valid": true'],
  ])("%j -o /dev/stdout appends to a log", (args, result) => {
    const cwd = folderWith({ ...SCHEMA, "a.xml": A, log: "earlier\n" });
    const log = openSync(join(cwd, "log"), "a");
    xmlkit([...args, "-o", "/dev/stdout"], { cwd, stdio: ["ignore", log, "ignore"] });
    closeSync(log);
    expect(readFileSync(join(cwd, "log"), "utf8")).toMatch(new RegExp(`^earlier\n.*${result}`, "s"));
    expect(xmlkit([...args, "-o", "/dev/stdout"], { cwd }).stdout).toContain(result);
  });

  test("an edit in place says that it parts a hard link", () => {
    const card = (name) =>
      xsd(`<xs:element name="card"><xs:complexType><xs:attribute name="${name}"/></xs:complexType></xs:element>`);
    const cwd = folderWith({
      "old.xsd": card("last_name"),
      "new.xsd": card("lastName"),
      "a.xml": '<card last_name="x"/>',
    });
    linkSync(join(cwd, "a.xml"), join(cwd, "twin.xml"));
    const { status, stderr } = xmlkit(["migrate", "a.xml", "--from", "old.xsd", "--to", "new.xsd", "--in-place"], {
      cwd,
    });
    expect([status, stderr]).toEqual([0, expect.stringContaining("a.xml had 1 other hard link")]);
  });

  test("a name that is not UTF-8 is found in every way", () => {
    const cwd = folderWith(SCHEMA);
    const name = Buffer.from("data/\xe9t\xe9/caf\xe9.xml", "latin1");
    const whole = Buffer.concat([Buffer.from(`${cwd}/`), name]);
    mkdirSync(whole.subarray(0, whole.lastIndexOf("/")), { recursive: true });
    writeFileSync(whole, A);
    const expected = ["data/\udce9t\udce9/caf\udce9.xml"];
    expect(found(cwd, ["data"])).toEqual(expected);
    expect(found(cwd, ["data/**/*.xml"])).toEqual(expected);
    expect(found(cwd, ["--files-from", "-"], name)).toEqual(expected);
    expect(found(cwd, ["--files-from", "-"], '"data/\\351t\\351/caf\\351.xml"\n')).toEqual(expected);
    const shell = ["-c", '"$@" data/*/*.xml', "sh", process.execPath, BIN, ...VALIDATE];
    expect(validFiles(spawnSync("sh", shell, { cwd, encoding: "utf8" }))).toEqual(expected);
  });

  test("after **, a link that the glob names is followed, once", () => {
    const cwd = folderWith({ ...SCHEMA, "app/v2/a.xml": A });
    symlinkSync("v2", join(cwd, "app/current"));
    symlinkSync(".", join(cwd, "app/v2/current"));
    expect(found(cwd, ["**/current/*.xml"])).toEqual(["app/current/a.xml", "app/v2/current/a.xml"]);
    expect(found(cwd, ["**/*.xml"])).toEqual(["app/v2/a.xml"]);
  });

  test("names that git quotes are read", () => {
    const cwd = folderWith({ ...SCHEMA, "größe.xml": A, 'é"\t\\.xml': A, '"q"': A });
    const list = '"gr\\303\\266\\303\\237e.xml"\n"é\\"\\t\\\\.xml"\n"q"\n';
    expect(found(cwd, ["--files-from", "-"], list)).toEqual(["größe.xml", 'é"\t\\.xml', '"q"']);
  });

  describe("globs", () => {
    const cwd = folderWith({ ...SCHEMA, "d/may/copy (2)/a.xml": A, "d/may/b(1).xml": A, "other/c.xml": A });
    symlinkSync("../..", join(cwd, "d/may/up"));
    symlinkSync("../other", join(cwd, "d/linked"));
    symlinkSync("../other/c.xml", join(cwd, "d/file.xml"));

    test.each([
      [["d/*/copy (2)/*.xml"], ["d/may/copy (2)/a.xml"]],
      [["d/*/*(1).xml"], ["d/may/b(1).xml"]],
      [["@(other|none)/*.xml"], ["other/c.xml"]],
      [["d/**/*.xml"], ["d/file.xml", "d/may/b(1).xml", "d/may/copy (2)/a.xml"]],
      [["d/*/c.xml"], ["d/linked/c.xml"]],
      [["d/may", "--exclude", "* (2)"], ["d/may/b(1).xml"]],
    ])("%j gives %j", (args, files) => {
      expect(found(cwd, args)).toEqual(files);
    });
  });
});
