import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeUtf8 } from "../../src/xml/index.js";

test("any run of bytes decodes as TextDecoder has it", () => {
  const judge = new TextDecoder("utf-8", { ignoreBOM: true });
  const edges = fc.constantFrom(0x41, 0x80, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xff);
  const text = fc.string({ unit: "binary" }).map((value) => [...Buffer.from(value)]);
  const agrees = (values) => {
    const bytes = Uint8Array.from([0xc3, ...values, 0xa9]);
    expect(decodeUtf8(bytes, 1, bytes.length - 1)).toBe(judge.decode(Uint8Array.from(values)));
  };
  fc.assert(fc.property(fc.oneof(fc.array(edges, { maxLength: 4 }), text), agrees), { seed: 1, numRuns: 5000 });
});
