import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import "../../src/node/iconv.js";
import { canWriteEncoding, encodeText, parseDocument, referenceUnencodable } from "../../src/xml/index.js";
import { lacks } from "../helpers/environment.js";
import { read } from "./events.js";

const documentIn = (encoding, body) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${body}`, "latin1");

const CODES = [
  ["Shift_JIS", "\x81\x60\x81\x61\x81\x7c\x81\x91\x81\x92\x81\xca", "\u301c\u2016\u2212¢£¬"],
  ["Windows-31J", "\x81\x60\x81\x61\x81\x7c", "\uff5e\u2225\uff0d"],
  [
    "EUC-JP",
    "\xa1\xc1\x8f\xa2\xb7\xa1\xc1\xa1\xc2\xa1\xdd\xa1\xf1\xa1\xf2\xa2\xcc",
    "\u301c\uff5e\u301c\u2016\u2212¢£¬",
  ],
  ["GB2312", "\xa1\xa4\xa1\xaa", "\u30fb\u2015"],
  ["GBK", "\xa1\xa4\xa1\xaa", "\u00b7\u2014"],
];

test.each(CODES)("%s is read and written by its standard", (encoding, codes, text) => {
  const bytes = documentIn(encoding, `<a>${codes}</a>`);
  for (const size of [1, 2, Infinity]) expect(read(bytes, { size }).events[1]).toEqual(["text", text]);
  const written = encodeText(text, { file: "", encoding: encoding.toLowerCase(), bom: false });
  expect(Buffer.from(written).toString("latin1")).toBe(codes);
});

test.skipIf(lacks("xmllint"))("libxml2 reads the same characters", () => {
  for (const [encoding, codes, text] of CODES) {
    const input = documentIn(encoding, `<a>${codes}</a>`);
    const { stdout } = spawnSync("xmllint", ["--nonet", "--encode", "UTF-8", "-"], { input, encoding: "utf8" });
    expect(stdout).toContain(`<a>${text}</a>`);
  }
});

test("a character that only Microsoft's table has becomes a reference", () => {
  expect(referenceUnencodable("\uff5e\u301c", "shift_jis")).toBe("&#65374;\u301c");
});

test.each([
  ["<a>\xed\x40 \xfa\x5c</a><b>\xfa\x5c</b><c>\xed\x40</c>", "b>", "new>"],
  ["<a>\x87\x90</a><b>\x81\xe0x</b>", "<a>", '<a n="1">'],
  ["<a>x\xed\x40</a><b/>", ">x", ">y"],
  ["<a>x\xf0\x40</a><b>\xf0\x41</b>", ">x", ">y"], // user-defined characters, which the encoder lacks
])("an edit of %j keeps the other bytes", (body, from, to) => {
  const document = parseDocument(documentIn("Windows-31J", `<r>${body}</r>`));
  const written = encodeText(document.text.replaceAll(from, to), document);
  expect(Buffer.from(written)).toEqual(documentIn("Windows-31J", `<r>${body.replaceAll(from, to)}</r>`));
});

test("only names that XML parsers know can be written", () => {
  const names = ["1252", "base-64", "hex", "win1252", "ucs2", "utf-7", "windows-1252", "iso-8859-15", "shift_jis"];
  expect(names.filter(canWriteEncoding)).toEqual(["windows-1252", "iso-8859-15", "shift_jis"]);
  expect(read(documentIn("base-64", "<a/>")).error.message).toContain("not supported");
});
