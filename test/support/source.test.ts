import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS, readChunks, readWhole } from "../../src/support/index.js";
import { folderWith } from "../helpers/cli.js";

const DATA = randomBytes(700_000);
const PACKED = gzipSync(DATA);
const folder = folderWith({ plain: DATA, packed: PACKED, cut: PACKED.subarray(0, 400_000) });

async function* stream(...chunks) {
  yield* chunks;
}

/** A producer that fills one buffer again and again. */
async function* reusing(bytes) {
  const buffer = new Uint8Array(1000);
  for (let at = 0; at < bytes.length; at += buffer.length) {
    const part = bytes.subarray(at, at + buffer.length);
    buffer.set(part);
    yield buffer.subarray(0, part.length);
  }
}

test.each([
  ["a file", () => ({ path: join(folder, "plain") })],
  ["a gzip file", () => ({ path: join(folder, "packed") })],
  ["gzip bytes", () => ({ bytes: PACKED })],
  [
    "gzip in two members",
    () => ({ bytes: Buffer.concat([DATA.subarray(0, 9), DATA.subarray(9)].map((part) => gzipSync(part))) }),
  ],
  ["a stream", () => ({ stream: stream(DATA.subarray(0, 1), DATA.subarray(1)) })],
  ["a gzip stream cut inside its signature", () => ({ stream: stream(PACKED.subarray(0, 1), PACKED.subarray(1)) })],
  ["a gzip stream that reuses its buffer", () => ({ stream: reusing(PACKED) })],
])("reads %s", async (_, source) => {
  expect(DATA.equals(await readWhole(source()))).toBe(true);
});

test("text stays text", async () => {
  expect(await readWhole({ stream: stream("<a>", "é</a>") })).toBe("<a>é</a>");
});

test.each([
  [{ path: join(folder, "gone") }, "FileError", "no such file"],
  [{ path: folder }, "FileError", "it is a folder"],
  [{ path: join(folder, "cut") }, "DocumentError", "the gzip data is damaged"],
])("%j is a %s", async (source, name, message) => {
  await expect(readWhole(source)).rejects.toMatchObject({ name, message: expect.stringContaining(message) });
});

test("a gzip bomb is refused by the limit's name, which can be raised", async () => {
  const bytes = gzipSync(Buffer.alloc(40 << 20));
  await expect(readChunks({ bytes }, () => {})).rejects.toThrow("the gzip-ratio limit is 500");
  let size = 0;
  await readChunks({ bytes }, (chunk) => (size += chunk.length), { ...DEFAULT_LIMITS, gzipRatio: 2000 });
  expect(size).toBe(40 << 20);
});

test.each(["plain", "packed"])("what the sink throws on the %s file comes out unchanged", async (name) => {
  const failure = Object.assign(new Error("stop"), { errno: -28 });
  const sink = () => {
    throw failure;
  };
  await expect(readChunks({ path: join(folder, name) }, sink)).rejects.toBe(failure);
});

test("files that are read at the same time stay apart", async () => {
  const all = await Promise.all(["packed", "plain", "packed"].map((name) => readWhole({ path: join(folder, name) })));
  expect(all.map((bytes) => DATA.equals(bytes))).toEqual([true, true, true]);
});

test("a stream that mixes text and bytes loses neither", async () => {
  const whole = await readWhole({ stream: stream("<é>", new TextEncoder().encode("ü"), "</é>") });
  expect(new TextDecoder().decode(whole)).toBe("<é>ü</é>");
});
