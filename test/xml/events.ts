import { SaxesParser } from "saxes";
import { DocumentError } from "../../src/support/index.js";
import { decodeUtf8, XmlReader } from "../../src/xml/index.js";

function recorder() {
  const events = [];
  const text = (value) => {
    if (events.at(-1)?.[0] === "text") events.at(-1)[1] += value;
    else if (value !== "") events.push(["text", value]);
  };
  return { events, text };
}

/** What our reader makes of `input`, fed in chunks of `size`: `{ events, places }` or `{ error }`. */
export function read(input, { size = Infinity, ...options } = {}) {
  const { events, text } = recorder();
  const places = [];
  const reader = new XmlReader(
    {
      startElement(name, cursor) {
        const attributes = cursor.attributes.slice(0, cursor.attributeCount);
        events.push(["start", name.key, ...attributes.map((each) => `${each.name.key}=${each.value()}`)]);
        places.push(
          ...[cursor, ...attributes.map((each) => cursor.rangeOf(each))].map((at) => `${at.line}:${at.column}`),
        );
      },
      endElement: () => events.push(["end"]),
      text: (bytes, start, end) => text(decodeUtf8(bytes, start, end)),
      comment: (value) => events.push(["comment", value]),
      processingInstruction: (target, data) => events.push(["pi", target, data]),
    },
    options,
  );
  try {
    for (let p = 0; p < input.length; p += size) reader.write(input.slice(p, p + size));
    reader.end();
    return { events, places };
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    return { error: error.diagnostics[0] };
  }
}

/** The same events from saxes, or undefined if it refuses the text. */
export function readWithSaxes(xml) {
  const { events, text } = recorder();
  const key = ({ uri, local }) => (uri ? `{${uri}}${local}` : local);
  const parser = new SaxesParser({ xmlns: true, forceXMLVersion: true, defaultXMLVersion: "1.0" });
  let depth = 0;
  parser.on("opentag", (tag) => {
    const attributes = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    events.push(["start", key(tag), ...attributes.map((each) => `${key(each)}=${each.value}`)]);
    depth++;
  });
  parser.on("closetag", () => {
    events.push(["end"]);
    depth--;
  });
  parser.on("text", (value) => depth > 0 && text(value));
  parser.on("cdata", text);
  parser.on("comment", (value) => events.push(["comment", value]));
  parser.on("processinginstruction", ({ target, body }) => events.push(["pi", target, body]));
  try {
    parser.write(xml).close();
    return events;
  } catch {
    return undefined;
  }
}
