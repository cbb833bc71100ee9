// Moves names, declarations, QName values and schema hints from old namespaces to new ones. All moves happen at once,
// so two namespaces can swap.

import type { Schema } from "../../schema/index.js";
import { namespaceLabel, quote } from "../../support/diagnostic.js";
import { resolve } from "../../support/paths.js";
import { interned, XSI_NAMESPACE } from "../../support/qname.js";
import { declarePrefix, detachAttribute, setAttributeValue, undeclarePrefix } from "../../xml/edit/index.js";
import { findAttribute, following, type ValueTokens } from "../../xml/tree.js";
import { BLANK } from "../derive/suggested-steps.js";
import { addAttribute, type MigratingAttribute, type MigratingElement, rename } from "../document/index.js";
import type { Journal } from "../journal.js";
import type { ParsedStep } from "../plan/parsed-step.js";

export interface NamespaceMove {
  readonly to: string;
  /** Turns a hint's address for the old schema into that of the new one. Undefined where that cannot be known. */
  readonly relocate: (location: string) => string | undefined;
  /** The step that states the move, if it is marked as a guess. */
  readonly guess?: ParsedStep;
}

/** The moves by their old namespace. */
export type NamespaceMoves = ReadonlyMap<string, NamespaceMove>;

/** @param stated the address of the new schema, if the plan gives it */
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
    // The last parts of the address that match the old file's path are replaced by those of the new file's path.
    const parts = address.split("/").reverse();
    let shared = 0;
    for (; shared < Math.min(parts.length, next.length) && parts[shared] === old[shared]; shared++)
      parts[shared] = encodeURI(next[shared]);
    return shared > 0 || address !== location || parts[0] === next[0] ? parts.reverse().join("/") : undefined;
  };
  // The documents of a run mostly give one address, so the last answer is kept.
  let last: { readonly location: string; readonly found: string | undefined } | undefined;
  const relocate = (location: string): string | undefined => {
    if (last?.location !== location) last = { location, found: workOut(location) };
    return last.found;
  };
  return { to: interned(to), relocate };
}

export function moveNamespaces(journal: Journal, moves: NamespaceMoves): void {
  const { top } = journal.document;
  const used = new Set<string>();
  const moved = (namespace: string): string => {
    const to = moves.get(namespace)?.to ?? namespace;
    if (to !== namespace) used.add(namespace);
    return to;
  };
  // Neighbours mostly share a namespace, so the last answer is kept.
  let [last, lastMoved] = ["", moves.get("")?.to ?? ""];
  for (let element = top.first; element && moves.size > 0; element = following(element, top)) {
    // An element in no namespace moves only if the old schema declares it.
    if (element.namespace !== "") {
      if (element.namespace !== last) [last, lastMoved] = [element.namespace, moved(element.namespace)];
      element.namespace = lastMoved;
    } else if (element.oldDeclaration) element.namespace = moved("");
    if (element.tokens) element.tokens = moveTokens(element.tokens, moved);
    for (const { local, value } of element.declarations) {
      const to = value === "" ? value : moved(value);
      if (to === value) continue;
      if (to === "") undeclarePrefix(element, local);
      else declarePrefix(element, local, to);
    }
    let hasHints = false;
    for (const attribute of element.attributes) {
      const { namespace, local, tokens } = attribute;
      if (tokens) attribute.tokens = moveTokens(tokens, moved);
      if (namespace === XSI_NAMESPACE) hasHints ||= local.endsWith("Location");
      else if (namespace !== "") attribute.namespace = moved(namespace);
    }
    if (hasHints) moveHints(journal, element, moves);
  }
  for (const from of used) {
    const description = `change ${namespaceLabel(from)} to ${namespaceLabel(moves.get(from)?.to ?? "")}`;
    journal.change(description);
    journal.findings.overall.add(description);
    const guess = moves.get(from)?.guess;
    if (guess) journal.guess(journal.document.root, description, guess);
  }
}

/** Passes the namespace of each QName in a value through `move`. */
export function moveTokens(tokens: ValueTokens, move: (namespace: string) => string): ValueTokens {
  return tokens.map((token) => (typeof token === "string" ? token : { ...token, namespace: move(token.namespace) }));
}

/** Updates `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation`. A move from or to no namespace swaps the two. */
function moveHints(journal: Journal, element: MigratingElement, moves: NamespaceMoves): void {
  const paired = findAttribute(element, "schemaLocation", XSI_NAMESPACE);
  const bare = findAttribute(element, "noNamespaceSchemaLocation", XSI_NAMESPACE);
  // Pairs often stand on lines of their own, which only the source shows, since the value is normalised.
  const written = paired && journal.document.text.slice(paired.valueStart, paired.end - 1);
  const listed = written && !written.includes("&") ? written : (paired?.value ?? "");
  let [pairs, lone] = [listed, bare?.value.trim() ?? ""];
  const relocated = (
    hint: MigratingAttribute,
    from: string,
    { to, relocate }: NamespaceMove,
    location: string,
  ): string => {
    const found = relocate(location);
    if (found === undefined && from !== to) {
      const message = `the schema hint ${quote(location, 200)} may still lead to the old schema`;
      journal.warn(hint, { code: "migrate-hint", message, steps: () => [{ namespace: from, to, location: BLANK }] });
    }
    return found ?? location;
  };
  const fromNone = moves.get("");
  let addedPair = "";
  if (bare && fromNone) {
    lone = relocated(bare, "", fromNone, lone);
    if (fromNone.to !== "") [addedPair, lone] = [`${fromNone.to} ${lone}`, ""];
  }
  pairs = pairs.replace(/(\S+)(\s+)(\S+)/g, (pair, namespace: string, space: string, location: string) => {
    const move = moves.get(namespace);
    if (!move || !paired) return pair;
    if (move.to !== "") return move.to + space + relocated(paired, namespace, move, location);
    lone = relocated(paired, namespace, move, location);
    return "";
  });
  if (addedPair) pairs = `${pairs} ${addedPair}`.trim();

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
    // A hint that is no longer needed is renamed into the other, which thus keeps its place in the tag.
    const attribute = own ?? (other && otherValue.trim() === "" ? other : addAttribute(name, element));
    rename(attribute, name);
    setAttributeValue(attribute, {
      value: value.replace(/\r\n|\s/g, " "),
      raw: /[&<]/.test(value) ? undefined : value,
    });
    journal.change(`update xsi:${local}`);
  }
}
