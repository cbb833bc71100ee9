// The first view: what the schema is, where its documents start, and what else is in it.
import { foldedProse, section, table, title, type View } from "./blocks.js";
import { h } from "./dom.js";
import { counted, numberText } from "./labels.js";
import { componentTable, LISTS, membersOf } from "./lists.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";

export function overview(schema: SchemaIndex): View {
  const { documentation, roots, namespaces, files, samples } = schema.data;
  const cards = Array.from(LISTS, ([name, list]) => {
    const count = membersOf(schema, list).length;
    const href = hrefOf(schema, { view: "list", name });
    return count > 0 && h("li", {}, h("a", { href }, h("b", {}, numberText(count)), " ", list.heading));
  });
  const namespaceRows = namespaces
    .filter(({ uri }) => uri !== "")
    .map(({ uri, prefix }) => [prefix && h("code", {}, prefix), h("code", {}, uri)]);
  const fileRows = files.map(({ name }, file) => [
    h("a", { class: "name", href: hrefOf(schema, { view: "file", file }) }, name),
  ]);
  const invalid = samples?.invalid
    ? ` Of those, ${numberText(samples.invalid)} ${samples.invalid === 1 ? "is" : "are"} invalid.`
    : "";

  const content = [
    title("schema", schema.data.title),
    h("ul", "cards", cards),
    section("Roots", componentTable(schema, roots)),
    section(
      "Samples",
      samples &&
        h(
          "p",
          {},
          `A percentage says how many occurrences of the parent have the item, in ${counted(samples.documents, "real document")}.${invalid}`,
        ),
    ),
    section("Documentation", foldedProse(documentation)),
    section("Namespaces", table(["Prefix", "Namespace"], namespaceRows)),
    section("Files", table(["Name"], fileRows)),
  ];
  return { title: "", content };
}

export function missingView(schema: SchemaIndex, address: string): View {
  const query = address.slice(address.lastIndexOf("/") + 1);
  const search = h("a", { href: hrefOf(schema, { view: "search", query }) }, `Search for ${query}`);
  const content = [title("not found", address), h("p", {}, "This schema has nothing at this address. ", search)];
  return { title: "Not found", content };
}
