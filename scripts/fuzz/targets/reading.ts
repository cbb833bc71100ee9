// The check that the `xml` and `dtd-subset` targets share: is the document well-formed, and what does it contain?
import assert from "node:assert/strict";
import { type XmlDocument as TheirDocument, XmlElement as TheirElement } from "libxml2-wasm";
import { DocumentError } from "../../../src/support/errors.js";
import { descendants, type EntityLoader, parseDocument, textContent, XmlReader } from "../../../src/xml/index.js";
import { withLibxml2 } from "../libxml2.js";
import { attempt } from "../refusal.js";
import { type Ask, compareVerdicts, type Explanation, type Input, type Outcome } from "../target.js";

const FILE = "document.xml";

/** The reader says the same however the bytes are cut, and libxml2 finds the same verdict, names and values. */
export function checkReading(input: Input, ask: Ask): Outcome {
  const bytes = input[FILE];
  const loadEntity: EntityLoader = ({ systemId }) => {
    if (!Object.hasOwn(input, systemId)) throw new Error("there is no such file");
    return { file: systemId, bytes: input[systemId] };
  };
  const whole = attempt(DocumentError, () => eventsOf(bytes, bytes.length, loadEntity));
  const cut = attempt(DocumentError, () => eventsOf(bytes, 1 + (bytes.length % 23), loadEntity));
  assert.deepEqual(cut, whole, "the result depends on where the chunks end");
  const ours = attempt(DocumentError, () => ourOutline(bytes, loadEntity));
  assert.equal(ours.complaint === undefined, whole.complaint === undefined, "the tree and the stream differ");

  const theirs = ask(() => withLibxml2(input, FILE, theirOutline)) ?? ours;
  if (!ours.value || !theirs.value) return compareVerdicts(ours.complaint, theirs.complaint);
  const [mine, judged] = [
    [...ours.value, "the end"],
    [...theirs.value, "the end"],
  ];
  const at = mine.findLastIndex((line, index) => line !== judged[index]);
  return { accepted: true, disagreement: at < 0 ? undefined : `xmlkit reads ${mine[at]}, the judge ${judged[at]}` };
}

function eventsOf(bytes: Uint8Array, size: number, loadEntity: EntityLoader): string {
  let events = "";
  const reader = new XmlReader(
    {
      startElement(name, { line, column, attributes, attributeCount }) {
        const pairs = attributes.slice(0, attributeCount).map((each) => `${each.name.key}=${each.value()}`);
        events += `<${line}:${column} ${name.key} ${pairs}>`;
      },
      endElement: () => {
        events += "</>";
      },
      text: (utf8, start, end) => {
        events += Buffer.from(utf8.subarray(start, end)).toString();
      },
    },
    { file: FILE, loadEntity },
  );
  for (let at = 0; at < bytes.length; at += size) reader.write(bytes.subarray(at, at + size));
  reader.end();
  return events;
}

/** For each element: its name, its attributes and all the text in it. */
function ourOutline(bytes: Uint8Array, loadEntity: EntityLoader): string[] {
  const nodes = [...descendants(parseDocument(bytes, { file: FILE, loadEntity }).root)];
  return nodes.flatMap((node) => {
    if (node.kind !== "element") return [];
    const attributes = node.attributes.map(({ namespace, local, value }) => `{${namespace}}${local}=${value}`);
    return JSON.stringify([node.namespace, node.local, attributes.sort(), textContent(node)]);
  });
}

function theirOutline(document: TheirDocument): string[] {
  return document.find("/descendant::*").flatMap((node) => {
    if (!(node instanceof TheirElement)) return [];
    const attributes = node.attrs.map(({ namespaceUri, name, value }) => `{${namespaceUri}}${name}=${value}`);
    return JSON.stringify([node.namespaceUri, node.name, attributes.sort(), node.content]);
  });
}

export const READING_EXPLANATIONS: readonly Explanation[] = [
  {
    said: /judge refuses: .*is not a valid URI/s,
    reason: "libxml2 parses namespace names as URIs; Namespaces in XML §8 does not ask for that",
  },
  {
    said: /xmlkit reads .*\ufeff/s,
    reason: "libxml2-wasm drops U+FEFF from the start of each string that it hands over",
  },
  {
    said: /judge refuses: Unsupported encoding/,
    reason: "this build of libxml2 knows few encodings",
  },
  {
    said: /xmlkit refuses: .*(version in the XML declaration|declaration of an external entity)/,
    input: /version\s*=\s*["'](?!1\.\d+["'])/,
    reason: 'libxml2 takes versions such as "1.", against production [26]',
  },
  {
    said: /xmlkit refuses: .*expected white space/,
    input: /<!DOCTYPE\S/,
    reason: "libxml2 wants no space after <!DOCTYPE, against production [28]",
  },
];
