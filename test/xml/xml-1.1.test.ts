import { describe, expect, test } from "vitest";
import { parseDocument, printDocument, setAttribute, setText } from "../../src/xml/index.js";
import { read } from "./events.js";

const V11 = '<?xml version="1.1"?>';
const bytes = (text) => new TextEncoder().encode(text);

describe.each([1, 2, 3, 7, Infinity])("in chunks of %s", (size) => {
  const read11 = (body, options) => read(bytes(V11 + body), { size, ...options });

  test.each([
    ["\u0085", "\n"],
    ["\u2028", "\n"],
    ["\r\u0085", "\n"],
    ["\r\u2028", "\n\n"],
    ["\u2028\n", "\n\n"],
    ["&#x85;&#x2028;&#1;&#x80;", "\u0085\u2028\u0001\u0080"],
    ["é\u2029", "é\u2029"],
  ])("the text %j is %j", (written, text) => {
    expect(read11(`<a>${written}</a>`).events[1]).toEqual(["text", text]);
  });

  test("the new line ends are white space in tags, and count as lines", () => {
    const { events, places } = read11('\u0085<a\u2028b="1\u00852"/>\u0085');
    expect(events[0]).toEqual(["start", "a", "b=1 2"]);
    expect(places).toEqual(["2:1", "3:1"]);
  });

  test.each([
    "<a>\u0001</a>",
    "<a>\u007f</a>",
    "<a>é\u0080</a>",
    '<a b="\u009f"/>',
    "<!--\u0086--><a/>",
    "<a>&#0;</a>",
  ])("%j is refused", (body) => expect(read11(body).error.code).toBe("xml-character"));

  test("XML 1.0 keeps its own rules", () => {
    expect(read(bytes('<?xml version="1.0"?><a>\u0085\u007f\u0080</a>'), { size }).events[1][1]).toBe(
      "\u0085\u007f\u0080",
    );
    expect(read(bytes("<a>&#1;</a>"), { size }).error.hint).toContain("1.1");
  });

  test("a prefix can be undeclared", () => {
    expect(read11('<p:a xmlns:p="u"><b xmlns:p=""/><p:c/></p:a>').events[3]).toEqual(["start", "{u}c"]);
    expect(read11('<a xmlns:p="u"><b xmlns:p=""><p:c/></b></a>').error.code).toBe("xml-namespace");
  });
});

test("the version of the document rules its entities", () => {
  const loading = (text) => ({ loadEntity: () => ({ file: "e", bytes: bytes(text) }) });
  const body = '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>';
  expect(read(V11 + body, loading("1\u00852")).events[1][1]).toBe("1\n2");
  expect(read(body, loading('<?xml version="1.1" encoding="UTF-8"?>x')).error.code).toBe("xml-declaration");
});

test("an edit keeps the source, and writes controls as references", () => {
  const document = parseDocument(`${V11}<a>\u0085<b>é\u2028</b><c>x</c></a>`);
  setText(document.root.last, { value: "\u0001\u0085<" });
  setAttribute(document.root.last, "d", "\u0002");
  expect(printDocument(document, document.root)).toBe(
    `${V11}<a>\u0085<b>é\u2028</b><c d="&#2;">&#1;&#133;&lt;</c></a>`,
  );
});

test("an edit keeps the line ends that part the attributes of a tag", () => {
  const document = parseDocument(`${V11}<a\u0085b="1"\u2028c="2"\u0085/>`);
  setAttribute(document.root, "b", "3");
  expect(printDocument(document, document.root)).toBe(`${V11}<a\u0085b="3"\u2028c="2"\u0085/>`);
});
