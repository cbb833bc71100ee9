import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";
import { simpleType, xsd } from "../xsd/schemas.js";

const SETTINGS = [
  "user.name=test",
  "user.email=test@example.org",
  "commit.gpgsign=false",
  "protocol.file.allow=always",
];
const git = (cwd, line) =>
  execFileSync("git", [...SETTINGS.flatMap((each) => ["-c", each]), ...line.split(" ")], { cwd, stdio: "ignore" });

function commit(cwd) {
  for (const line of ["init", "add .", "commit -m Next"]) git(cwd, line);
}

const including = (location) => xsd(`<xs:include schemaLocation="${location}"/><xs:element name="r" type="T"/>`);
const [BEFORE, AFTER] = ["xs:string", "xs:int"].map((base) => xsd(simpleType("T", base)));
const diff = (cwd, line) => xmlkit(["diff", ...line.split(" ")], { cwd });

describe.skipIf(lacks("git"))("a revision", () => {
  test("gives the files of a catalog that is named through a link", () => {
    const top = folderWith({
      "repo/a.xsd": including("http://example.org/t.xsd"),
      "repo/t.xsd": BEFORE,
      "repo/catalog.xml":
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://example.org/t.xsd" uri="t.xsd"/></catalog>',
    });
    const cwd = join(top, "repo");
    symlinkSync("repo", join(top, "link"));
    commit(cwd);
    writeFileSync(join(cwd, "t.xsd"), AFTER);
    expect(diff(cwd, "HEAD:a.xsd a.xsd --catalog ../link/catalog.xml").status).toBe(1);
  });

  describe("with a catalog that has changed since", () => {
    const catalog = (entry) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entry}</catalog>`;
    const mapping = (file) => catalog(`<uri name="http://example.org/t.xsd" uri="${file}"/>`);

    test.each([
      ["follows its old entry", mapping("v1.xsd"), 1],
      ["follows the old catalog that it named", catalog('<nextCatalog catalog="next.xml"/>'), 1],
      ["takes today's entry where it had none", catalog(""), 0],
      ["takes today's entry where the old one leads nowhere", mapping("gone.xsd"), 0],
      ["takes today's entry where it was faulty", "<catalog", 0],
    ])("%s", (_, old, status) => {
      const cwd = folderWith({
        "a.xsd": including("http://example.org/t.xsd"),
        "v1.xsd": BEFORE,
        "catalog.xml": old,
        "next.xml": mapping("v1.xsd"),
      });
      commit(cwd);
      for (const file of ["v1.xsd", "next.xml"]) rmSync(join(cwd, file));
      writeFileSync(join(cwd, "v2.xsd"), AFTER);
      writeFileSync(join(cwd, "catalog.xml"), mapping("v2.xsd"));
      expect(diff(cwd, "HEAD:a.xsd a.xsd --catalog catalog.xml").status).toBe(status);
    });
  });

  test.each([
    [
      "a.xsd",
      `<!DOCTYPE xs:schema [<!ENTITY part SYSTEM "../part.ent">]>${xsd("&part;")}`,
      '<xs:element name="r"/>',
      '<xs:element name="r" type="xs:int"/>',
    ],
    ["a.dtd", '<!ENTITY % part SYSTEM "../part.ent">%part;', "<!ELEMENT r (#PCDATA)>", "<!ELEMENT r EMPTY>"],
  ])("gives the entities of %s", (name, main, before, after) => {
    const cwd = folderWith({ [`sub/${name}`]: main, "part.ent": before });
    commit(cwd);
    const line = `HEAD:sub/${name} sub/${name} --load-external`;
    expect(diff(cwd, line).status).toBe(0);
    writeFileSync(join(cwd, "part.ent"), after);
    expect(diff(cwd, line).status).toBe(1);
  });

  test("gives a submodule at the commit that it records", () => {
    const top = folderWith({
      "library/t.xsd": BEFORE,
      "repo/a.xsd": including("link/t.xsd"),
      "repo/b.xsd": including("t.xsd"),
      "repo/t.xsd": AFTER,
    });
    const cwd = join(top, "repo");
    commit(join(top, "library"));
    git(cwd, "init");
    git(cwd, "submodule add ../library vendor");
    symlinkSync("vendor", join(cwd, "link"));
    commit(cwd);
    expect(diff(cwd, "HEAD:a.xsd a.xsd").status).toBe(0);

    writeFileSync(join(cwd, "vendor/t.xsd"), AFTER);
    commit(join(cwd, "vendor"));
    for (const old of ["HEAD:a.xsd", ":a.xsd"]) expect(diff(cwd, `${old} a.xsd`).status).toBe(1);

    git(cwd, "rm -f vendor");
    expect(diff(cwd, "HEAD:a.xsd b.xsd").status).toBe(1);
    rmSync(join(cwd, ".git/modules"), { recursive: true });
    expect(diff(cwd, "HEAD:a.xsd b.xsd")).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("the submodule vendor lacks"),
    });
  });

  test("does not lead out of the repository", () => {
    const cwd = join(folderWith({ "repo/a.xsd": including("../t.xsd"), "t.xsd": BEFORE }), "repo");
    commit(cwd);
    expect(diff(cwd, "HEAD:a.xsd a.xsd").stderr).toContain("outside the repository");
  });
});
