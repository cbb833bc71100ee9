// Part 1 §3.11.4 and §3.15.5: keys, and IDs. It stops at the first fault, which is all that `parse` reports.
import { idsIn, type Value, valueKey } from "../datatypes/value.js";
import { quote } from "../support/diagnostic.js";
import type { XmlName } from "../xml/events.js";
import type { KeyDescriptor, PathDescriptor } from "./descriptor.js";
import type { Frame } from "./frame.js";

export type Fail = (code: string, reason: string, frame?: Frame) => never;

type Reference = readonly [key: string, shown: string, at: Frame];

interface Scope {
  readonly rule: KeyDescriptor;
  readonly frame: Frame;
  /** Rises with each scope, so that those within this one have a higher number. */
  readonly serial: number;
  readonly taken: Set<string>;
  readonly references: Reference[];
}

export class Identities {
  readonly scopes: Scope[] = [];
  private readonly targets: { readonly scope: Scope; readonly frame: Frame; readonly found: Value[] }[] = [];
  /** For each key of each rule, the last scope that had it. */
  private readonly lastScopes = new Map<string, number>();
  private serial = 0;
  private readonly ids = new Set<string>();
  private readonly idReferences: [string, Frame][] = [];

  constructor(private readonly fail: Fail) {}

  enter(frame: Frame): void {
    for (const rule of frame.element?.keys ?? []) {
      this.scopes.push({ rule, frame, serial: this.serial++, taken: new Set(), references: [] });
    }
    for (const scope of this.scopes) {
      if (selects(scope.rule.paths[0], scope.frame, frame)) this.targets.push({ scope, frame, found: [] });
    }
  }

  /** Takes the value of an element, or of one of its attributes: undefined where it has no simple type. */
  offer(value: Value | undefined, frame: Frame, attribute?: XmlName): void {
    for (const { scope, frame: from, found } of this.targets) {
      for (const [i, paths] of scope.rule.paths.slice(1).entries()) {
        if (!selects(paths, from, frame, attribute)) continue;
        if (found[i] || !value) this.refuse(scope, "has a field that is not one simple value", from);
        found[i] = value;
      }
    }
  }

  leave(frame: Frame): void {
    const { targets, scopes, lastScopes } = this;
    for (const { scope, found } of targets.splice(targets.findLastIndex((each) => each.frame !== frame) + 1)) {
      const { category, paths, refer, xml } = scope.rule;
      const key = JSON.stringify([refer ?? xml, found.map(valueKey)]);
      const shown = found.map(({ text }) => quote(text)).join(", ");
      if (found.filter(Boolean).length < paths.length - 1) {
        if (category === "key") this.refuse(scope, "lacks a field", frame);
      } else if (refer) scope.references.push([key, shown, frame]);
      else if (scope.taken.has(key)) this.refuse(scope, `has ${shown} twice`, frame);
      else {
        scope.taken.add(key);
        lastScopes.set(key, Math.max(lastScopes.get(key) ?? 0, scope.serial));
      }
    }
    const closing = scopes.splice(scopes.findLastIndex((each) => each.frame !== frame) + 1);
    for (const scope of closing) {
      for (const [key, shown, at] of scope.references) {
        if ((lastScopes.get(key) ?? -1) < closing[0].serial) this.refuse(scope, `finds no key ${shown}`, at);
      }
    }
  }

  noteIds(value: Value, frame: Frame): void {
    for (const { kind, name } of idsIn(value)) {
      if (kind === "IDREF") this.idReferences.push([name, frame]);
      else if (this.ids.has(name)) this.fail("cvc-id.2", `the ID ${quote(name)} is used twice`);
      else this.ids.add(name);
    }
  }

  checkReferences(): void {
    for (const [name, at] of this.idReferences) {
      if (!this.ids.has(name)) this.fail("cvc-id.1", `no element has the ID ${quote(name)}`, at);
    }
  }

  private refuse({ rule }: Scope, fault: string, at: Frame): never {
    return this.fail("cvc-identity-constraint", `the ${rule.category} ${rule.xml} ${fault}`, at);
  }
}

function selects(paths: readonly PathDescriptor[], from: Frame, to: Frame, attribute?: XmlName): boolean {
  return paths.some((steps) => {
    let at = to;
    let last = steps.length - 1;
    if (attribute && !passes(steps[last--], attribute, "@")) return false;
    for (; last >= 0; last--) {
      if (steps[last] === "//") return true;
      if (at === from || !passes(steps[last], at.name, "")) return false;
      at = at.parent as Frame;
    }
    return at === from;
  });
}

function passes(step: string, { key, namespace }: XmlName, mark: string): boolean {
  return step === mark + key || step === `${mark}*` || step === `${mark}{${namespace}}*`;
}
