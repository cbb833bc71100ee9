// The addresses of the page: what may follow `#`, and which view each shows. docs/model.md lists them for users.
import type { Ref } from "../page-data.js";
import type { SchemaIndex } from "./schema-index.js";

export type Route =
  | { readonly view: "overview" }
  | { readonly view: "component"; readonly ref: Ref }
  | { readonly view: "list"; readonly name: string }
  | { readonly view: "search"; readonly query: string }
  | { readonly view: "file"; readonly file: number; readonly line?: number }
  | { readonly view: "missing"; readonly address: string };

export function hrefOf(schema: SchemaIndex, route: Exclude<Route, { view: "missing" }>): string {
  switch (route.view) {
    case "overview":
      return "#";
    case "component":
      return `#${schema.addressOf(route.ref)}`;
    case "list":
      return `#list/${route.name}`;
    case "search":
      return `#search/${encodeURIComponent(route.query)}`;
    case "file": {
      const name = schema.data.files[route.file].name.split("/").map(encodeURIComponent).join("/");
      return `#file/${name}${route.line ? `?line=${route.line}` : ""}`;
    }
  }
}

export function routeOf(schema: SchemaIndex, hash: string): Route {
  const [, written, line] = /^#?(.*?)(?:\?line=(\d+))?$/s.exec(hash) ?? [];
  const address = decoded(written);
  if (address === "") return { view: "overview" };
  const ref = schema.find(address);
  if (ref !== undefined) return { view: "component", ref };

  const [, view, rest] = /^(\w+)\/(.*)$/s.exec(address) ?? [];
  if (view === "list") return { view, name: rest };
  if (view === "search") return { view, query: rest };
  const file = view === "file" ? schema.data.files.findIndex(({ name }) => name === rest) : -1;
  return file < 0 ? { view: "missing", address } : { view: "file", file, line: line ? Number(line) : undefined };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
