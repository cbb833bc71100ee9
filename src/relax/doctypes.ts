// Frees the copy of a schema from external DTDs and entities. xjc refuses to read one when it has a bindings file, and
// .NET does too. So the copy loses such a DOCTYPE, and has the text and the defaults that it gave written out.
//
// As everywhere, a DTD is read only with `loadExternal`. Without that, the schema has compiled without it.
import type { LoadSchemaOptions } from "../load/index.js";
import { quote, startOf, warningAt } from "../support/diagnostic.js";
import { encodable, styleOf } from "../xml/edit/style.js";
import { encodeText } from "../xml/encode.js";
import { escapeText } from "../xml/escape.js";
import type { EntityLoader } from "../xml/events.js";
import { commentMarkup, endTag, startTag } from "../xml/tags.js";
import { descendants, type XmlDocument, type XmlNode } from "../xml/tree.js";
import { parseDocument } from "../xml/tree-builder.js";
import { isW3cDtd } from "../xsd/documents/w3c-dtd.js";
import { loadSettings } from "../xsd/index.js";
import type { RelaxedFile } from "./output-files.js";

/** The same files, none of which needs another to be parsed. A DOCTYPE with an internal subset alone stays. */
export function withoutExternalDtds(files: readonly RelaxedFile[], options: LoadSchemaOptions): RelaxedFile[] {
  const { limits, loadEntity: load } = loadSettings(options);
  return files.map((file) => {
    if (!file.text.includes("<!DOCTYPE")) return file;
    let isExternal = false;
    const loadEntity: EntityLoader = (id) => {
      isExternal = true;
      if (load) return load(id);
      const message = `the copy does without ${quote(id.systemId)}, which was not read`;
      const hint = "if it gives default attributes, pass --load-external";
      if (!isW3cDtd(id)) options.onWarning?.(warningAt(startOf(id.base), "dtd-not-read", message, hint));
      return { file: id.systemId, bytes: new Uint8Array(0) };
    };
    const document = parseDocument(file.bytes, { file: file.source, limits, loadEntity });
    if (!isExternal) return file;
    const text = withoutDoctype(document);
    return { ...file, changed: true, text, bytes: encodeText(text, document) };
  });
}

function withoutDoctype(document: XmlDocument): string {
  const { text, root, children } = document;
  let start = text.indexOf("<!DOCTYPE");
  while (children.some((node) => node.start < start && start < node.end)) start = text.indexOf("<!DOCTYPE", start + 1);
  const end = children.find((node) => node.start > start)?.start ?? root.start;
  // The line ends stay, so that the lines after them keep their numbers.
  const prolog = text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, "") + text.slice(end, root.start);
  const body = dependsOnDtd(document)
    ? encodable(writtenOut(root), styleOf(document))
    : text.slice(root.start, root.end);
  return prolog + body + text.slice(root.end);
}

function dependsOnDtd({ text, root }: XmlDocument): boolean {
  if (/&(?!#|(?:lt|gt|amp|quot|apos);)/.test(text.slice(root.start, root.end))) return true;
  return [...descendants(root)].some(
    (node) => node.kind === "element" && [...node.declarations, ...node.attributes].some(({ defaulted }) => defaulted),
  );
}

/** A node as the parser gave it, with its entities replaced and its default attributes stated. */
function writtenOut(root: XmlNode): string {
  let text = "";
  const pending: (XmlNode | string)[] = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === "string") text += node;
    else if (node.kind === "text") text += escapeText(node.value);
    else if (node.kind === "comment") text += commentMarkup(node.value);
    else if (node.kind === "instruction") text += `<?${node.target} ${node.value}?>`;
    else {
      const attributes = [...node.declarations, ...node.attributes].map(
        ({ written, value }) => [written, value] as const,
      );
      text += startTag(node.written, attributes, node.children.length === 0 ? "/>" : ">");
      if (node.children.length > 0) pending.push(endTag(node.written));
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }
  return text;
}
