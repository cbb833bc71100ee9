// Moves names, declarations, QName values and schema hints from one namespace to another, all pairs at once.
import { resolve } from "node:path";
import type { Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { interned, XSI_NAMESPACE } from "../../support/qname.js";
import { attributeOf, type DraftAttribute, type DraftElement, following, type Literal, touch } from "../draft/draft.js";
import { addAttribute, declare, detachAttribute, rename, undeclare } from "../draft/structure.js";
import type { Journal } from "../journal.js";

export interface NamespaceMove {
  readonly to: string;
  /** The new schema's address, for a hint that gave this one for the old. Nothing where it cannot be known. */
  readonly relocate: (location: string) => string | undefined;
}

export type NamespaceMoves = ReadonlyMap<string, NamespaceMove>;

export function namespaceMove(
  schemas: readonly [Schema, Schema],
  from: string,
  to: string,
  stated?: string,
): NamespaceMove {
  const [old, next] = [from, to].map((namespace, side) => {
    const file = schemas[side].documents.find(({ targetNamespace }) => targetNamespace === namespace)?.xml.file;
    return file === undefined ? [] : resolve(file).split(/[/\\]/).reverse();
  });
  const workOut = (location: string): string | undefined => {
    if (stated !== undefined) return stated;
    const address = from !== "" && to !== "" && location.startsWith(from) ? to + location.slice(from.length) : location;
    // As far as the address ends like the old file's path, it takes the new file's.
    const parts = address.split("/").reverse();
    let shared = 0;
    for (; shared < Math.min(parts.length, next.length) && parts[shared] === old[shared]; shared++)
      parts[shared] = encodeURI(next[shared]);
    return shared > 0 || address !== location || parts[0] === next[0] ? parts.reverse().join("/") : undefined;
  };
  // The documents of a run mostly give one address.
  let last: { readonly location: string; readonly found: string | undefined } | undefined;
  const relocate = (location: string): string | undefined => {
    if (last?.location !== location) last = { location, found: workOut(location) };
    return last.found;
  };
  return { to: interned(to), relocate };
}

export function moveNamespaces(journal: Journal, moves: NamespaceMoves): void {
  const { top } = journal.draft;
  const used = new Set<string>();
  const moved = (namespace: string): string => {
    const to = moves.get(namespace)?.to ?? namespace;
    if (to !== namespace) used.add(namespace);
    return to;
  };
  const movedTokens = (tokens: Literal["tokens"]): Literal["tokens"] =>
    tokens?.map((token) => (typeof token === "string" ? token : { ...token, namespace: moved(token.namespace) }));
  // Neighbours mostly share a namespace.
  let [last, lastMoved] = ["", moves.get("")?.to ?? ""];
  for (let element = top.first; element && moves.size > 0; element = following(element, top)) {
    // Having no namespace is no sign of belonging to the old schema.
    if (element.namespace !== "") {
      if (element.namespace !== last) [last, lastMoved] = [element.namespace, moved(element.namespace)];
      element.namespace = lastMoved;
    } else if (element.oldDeclaration) element.namespace = moved("");
    if (element.tokens) element.tokens = movedTokens(element.tokens);
    for (const { local, value } of element.declarations) {
      const to = value === "" ? value : moved(value);
      if (to === value) continue;
      if (to === "") undeclare(element, local);
      else declare(element, local, to);
    }
    let hasHints = false;
    for (const attribute of element.attributes) {
      const { namespace, local, literal } = attribute;
      if (literal?.tokens) attribute.literal = { ...literal, tokens: movedTokens(literal.tokens) };
      if (namespace === XSI_NAMESPACE) hasHints ||= local.endsWith("Location");
      else if (namespace !== "") attribute.namespace = moved(namespace);
    }
    if (hasHints) moveHints(journal, element, moves);
  }
  for (const from of used) {
    journal.change(`change ${nameOf(from)} to ${nameOf(moves.get(from)?.to ?? "")}`);
    touch(top);
  }
}

function nameOf(namespace: string): string {
  return namespace === "" ? "no namespace" : `the namespace ${quote(namespace, 200)}`;
}

function moveHints(journal: Journal, element: DraftElement, moves: NamespaceMoves): void {
  const paired = attributeOf(element, XSI_NAMESPACE, "schemaLocation");
  const bare = attributeOf(element, XSI_NAMESPACE, "noNamespaceSchemaLocation");
  // Pairs often stand on lines of their own, which the value no longer shows.
  const written = paired?.source && journal.draft.document.text.slice(paired.source.valueStart, paired.source.end - 1);
  const listed = written && !written.includes("&") ? written : (paired?.value ?? "");
  let [pairs, lone] = [listed, bare?.value.trim() ?? ""];
  const relocated = (hint: DraftAttribute, from: string, { to, relocate }: NamespaceMove, location: string): string => {
    const found = relocate(location);
    if (found === undefined && from !== to) {
      const message = `the schema hint ${quote(location, 200)} may still lead to the old schema`;
      journal.warn(hint, { code: "migrate-hint", message, steps: () => [{ namespace: from, to, location: "…" }] });
    }
    return found ?? location;
  };
  const fromNone = moves.get("");
  let arrival = "";
  if (bare && fromNone) {
    lone = relocated(bare, "", fromNone, lone);
    if (fromNone.to !== "") [arrival, lone] = [`${fromNone.to} ${lone}`, ""];
  }
  pairs = pairs.replace(/(\S+)(\s+)(\S+)/g, (pair, namespace: string, space: string, location: string) => {
    const move = moves.get(namespace);
    if (!move || !paired) return pair;
    if (move.to !== "") return move.to + space + relocated(paired, namespace, move, location);
    lone = relocated(paired, namespace, move, location);
    return "";
  });
  if (arrival) pairs = `${pairs} ${arrival}`.trim();

  const wanted = [
    { own: paired, other: bare, local: "schemaLocation", was: listed, value: pairs, otherValue: lone },
    {
      own: bare,
      other: paired,
      local: "noNamespaceSchemaLocation",
      was: bare?.value ?? "",
      value: lone,
      otherValue: pairs,
    },
  ];
  for (const { own, other, local, value, was, otherValue } of wanted) {
    if (value.trim() === was.trim()) continue;
    const name = { namespace: XSI_NAMESPACE, local, prefix: other?.prefix };
    if (value.trim() === "") {
      if (own && other) detachAttribute(own);
      continue;
    }
    // One that is no longer needed gives its place to the other.
    const attribute = own ?? (other && otherValue.trim() === "" ? other : addAttribute(name, element));
    rename(attribute, name);
    attribute.literal = { value: value.replace(/\r\n|\s/g, " "), raw: /[&<]/.test(value) ? undefined : value };
    touch(element);
    journal.change(`update xsi:${local}`);
  }
}
