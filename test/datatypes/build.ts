import { builtin, listType, restrictType, unionType } from "../../src/datatypes/index.js";

/**
 * A type from a short form: a built-in's name, `[base, facets]`, `{ list: item }` or `{ union: members }`. A facet
 * with several values takes an array, and one whose name ends in "!" is fixed. An assertion is a function of the value.
 */
export function build(form, report = raise, version = "1.0") {
  if (typeof form === "string") return builtin(form, version);
  if (form.list) return listType(build(form.list, report, version), {}, report);
  if (form.union)
    return unionType(
      form.union.map((member) => build(member, report, version)),
      {},
      report,
      version,
    );
  const [base, facets, header = {}] = form;
  const specs = Object.entries(facets).flatMap(([name, values]) =>
    [values].flat().map((value) => ({
      name: name.replace("!", ""),
      value: String(value),
      fixed: name.endsWith("!"),
      context: CONTEXT,
      ...(name === "assertion" && { value: value.name, test: { holds: value, explain: () => undefined } }),
    })),
  );
  return restrictType(build(base, report, version), specs, header, report);
}

function raise(code, message) {
  throw new Error(`${code}: ${message}`);
}

export function problemsOf(form, version = "1.0") {
  const problems = [];
  build(form, (code, message, _source, hint) => problems.push({ code, message, hint }), version);
  return problems;
}

const BINDINGS = new Map([
  ["", ""],
  ["p", "urn:p"],
  ["q", "urn:p"],
]);
export const CONTEXT = { resolvePrefix: (prefix) => BINDINGS.get(prefix) };

export const escaped = (text) => String(text).replace(/[&<>"\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The same short form as an anonymous xs:simpleType. */
export function toXsd(form) {
  const wrap = (body) => `<xs:simpleType>${body}</xs:simpleType>`;
  if (typeof form === "string") return wrap(`<xs:restriction base="xs:${form}"/>`);
  if (form.list) return wrap(`<xs:list>${toXsd(form.list)}</xs:list>`);
  if (form.union) return wrap(`<xs:union>${form.union.map(toXsd).join("")}</xs:union>`);
  const facets = Object.entries(form[1]).flatMap(([name, values]) =>
    [values].flat().map((value) => `<xs:${name} value="${escaped(value)}"/>`),
  );
  return wrap(`<xs:restriction>${toXsd(form[0])}${facets.join("")}</xs:restriction>`);
}
