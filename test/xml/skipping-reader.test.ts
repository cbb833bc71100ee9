import { expect, test } from "vitest";
import { locationOf } from "../../src/support/diagnostic.js";
import { parseDocument } from "../../src/xml/tree-builder.js";

const lastChild = ({ root }) => {
  const { last } = root;
  return [last, ...last.attributes].map((node) => [
    locationOf(node),
    node.start,
    node.end,
    node.valueStart,
    node.value,
  ]);
};

// The long ones cross the reader's windows and the transcoder's slices.
test.each([
  { rounds: 1, form: "utf8" },
  { rounds: 1, form: "text" },
  { rounds: 25_000, form: "utf8" },
  { rounds: 25_000, form: "utf16le" },
])("what follows skipped content of $rounds lines in $form keeps its place", ({ rounds, form }) => {
  const content = `${"<i>é😀</i>\r\n".repeat(rounds)}é`;
  const text = `<r><a>${content}</a>ü<a>${content}</a><z k="v"/></r>`;
  const input = form === "text" ? text : Buffer.from(`\ufeff${text}`, form as BufferEncoding);
  const size = Buffer.byteLength(content);
  const skipped = [6, 6 + size + 9].map((start, i) => ({
    start,
    end: start + size,
    line: 1 + (i + 1) * rounds,
    column: 2,
  }));
  const sparse = parseDocument(input, { skipped });
  expect(sparse.root.children.flatMap((node) => (node.kind === "element" ? node.children : []))).toHaveLength(0);
  expect(lastChild(sparse)).toEqual(lastChild(parseDocument(input)));
});
