import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { findFiles } from "../../src/node/find-files.js";
import { folderWith } from "../helpers/cli.js";

const folder = folderWith({
  "d/b.xml": "12",
  "d/B é.XML": "",
  "d/a.xml.gz": "",
  "d/sub/c.gpx": "",
  "d/.hidden/x.xml": "",
  "d/notes.txt": "",
  "odd[1].xml": "",
  "copy (2)/e.xml": "",
  "none/notes.txt": "",
});
const found = async (inputs, options) => {
  const files = await findFiles(
    inputs.map((input) => join(folder, input)),
    options,
  );
  return files.map(({ path }) => relative(folder, path).replaceAll("\\", "/"));
};

test.each([
  { inputs: ["d"], files: ["d/B é.XML", "d/a.xml.gz", "d/b.xml", "d/sub/c.gpx"] },
  { inputs: ["d/**/*.{gpx,txt}"], files: ["d/notes.txt", "d/sub/c.gpx"] },
  { inputs: ["d/notes.txt", "d/b.xml", "d/*.txt"], files: ["d/notes.txt", "d/b.xml"] }, // in order, and once
  { inputs: ["odd[1].xml"], files: ["odd[1].xml"] }, // a file that exists is no pattern
  { inputs: ["copy (2)/*.xml"], files: ["copy (2)/e.xml"] }, // nor is a folder that exists
])("$inputs gives $files", async ({ inputs, files }) => {
  expect(await found(inputs)).toEqual(files);
});

test.each([
  ["gone.xml", "no such file"],
  ["d/*.json", "no file matches"],
  ["none", "holds no XML file"],
])("%s is refused", async (input, message) => {
  await expect(found([input])).rejects.toMatchObject({ name: "FileError", message: expect.stringContaining(message) });
});

test("gives sizes, and keeps a missing file on request", async () => {
  const files = await findFiles([join(folder, "d/b.xml"), "-", join(folder, "gone.xml")], { keepMissing: true });
  expect(files.map(({ size }) => size)).toEqual([2, 0, 0]);
});

test.skipIf(process.platform === "win32")("a folder's links count only where they lead to a file", async () => {
  const root = folderWith({ "a.xml": "" });
  symlinkSync(".", join(root, "loop.xml"));
  symlinkSync("a.xml", join(root, "b.xml"));
  expect((await findFiles([root])).map(({ path }) => relative(root, path))).toEqual(["a.xml", "b.xml"]);
});

test("hundreds of operands from one folder mean what each would alone", async () => {
  const names = Array.from({ length: 700 }, (_, n) => `${n}.xml`);
  const many = folderWith({ ...Object.fromEntries(names.map((name) => [name, "<a/>"])), "folder.xml/in.xml": "<a/>" });
  const operands = [...names, "folder.xml", "./3.xml", "69?.xml"].map((name) => `${many}/${name}`);
  const files = await findFiles(operands);
  expect(files.map(({ path }) => relative(many, path))).toEqual([...names, join("folder.xml", "in.xml")]);
  expect(files.every(({ size }) => size === 4)).toBe(true);
  await expect(findFiles([...operands, `${many}/gone.xml`])).rejects.toThrow(/gone\.xml/);
});
