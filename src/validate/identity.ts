// Part 1 §3.11.4, cvc-identity-constraint: unique, key and keyref, checked as the document streams by.
import { type Value, valueKey } from "../datatypes/index.js";
import type { IdentityConstraint } from "../schema/components.js";
import type { QName } from "../support/qname.js";
import type { Frame, FrameStack } from "./frames.js";
import { leadsTo, reaches, type Watch, Watches } from "./identity-paths.js";
import { badField, danglingReference, duplicateKey, missingField, writtenKey } from "./identity-problems.js";
import { RisingTables } from "./identity-tables.js";
import { KeyTable } from "./key-table.js";
import { References } from "./references.js";
import type { Reporter } from "./reporter.js";

/** One constraint on one element. */
interface Scope extends Watch {
  readonly constraint: IdentityConstraint;
  readonly keys: KeyTable;
  /** For a keyref: the keys of the same element, if it has them, and the references that they have not yet met. */
  referred: KeyTable | undefined;
  references: References | undefined;
}

/** An element that a selector picked. */
interface Target {
  readonly depth: number;
  readonly scope: Scope;
  readonly fields: Field[];
  /** Whether an error has been reported that leaves it without a key. */
  spoiled: boolean;
  /** The checker's count of them when it started. */
  readonly misfits: number;
}

interface Field extends Watch {
  readonly target: Target;
  matched: boolean;
  value: Value | undefined;
}

export class IdentityChecker {
  /** Whether any constraint is in force. */
  active = false;
  /** Whether a field may be among the attributes of the current element. */
  wantsAttributes = false;
  /** Counts the errors in content models. One inside a target explains a field that is missing or doubled. */
  misfits = 0;
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  private readonly selectors = new Watches<Scope>();
  private readonly fields = new Watches<Field>();
  private readonly attributeFields: Field[] = [];
  /** The fields that are open elements, innermost last. */
  private readonly elementFields: { readonly depth: number; readonly field: Field }[] = [];
  private rising: Map<IdentityConstraint, RisingTables> | undefined;
  /** The outermost open scope of each key or unique constraint that selects at any depth. */
  private covering: Map<IdentityConstraint, Scope> | undefined;
  /** The deepest open element that may have been handed a table. */
  private risenTo = 0;

  constructor(
    private readonly stack: FrameStack,
    private readonly reporter: Reporter,
  ) {}

  /** Says whether the value of the element is needed. */
  startElement({ depth, plan }: Frame): boolean {
    const constraints = plan.declaration?.identityConstraints;
    if (constraints?.length) this.openScopes(depth, constraints);
    this.forgetAttributes();
    const before = this.elementFields.length;
    this.selectors.visit(depth, this.trySelector);
    this.fields.visit(depth, this.tryField);
    this.wantsAttributes = this.attributeFields.length > 0;
    return this.elementFields.length > before;
  }

  wantsAttribute(name: QName): boolean {
    for (const field of this.attributeFields) if (this.selects(field, name)) return true;
    return false;
  }

  /** Takes an attribute of the current element, without a value if that is invalid. */
  attribute(name: QName, value: Value | undefined): void {
    for (const field of this.attributeFields) if (this.selects(field, name)) this.fill(field, value, !value);
  }

  /** Takes an attribute that a skip wildcard let in. One under a lax wildcard counts as xs:anySimpleType. */
  untypedAttribute(name: QName, written: string): void {
    for (const field of this.attributeFields)
      if (this.selects(field, name)) this.spoil(field, "3", `is the attribute ${written}, which has no type`);
  }

  /** Takes note that an attribute has been reported as missing. */
  excuseAttribute(name: QName): void {
    for (const field of this.attributeFields) if (this.selects(field, name)) field.target.spoiled = true;
  }

  endElement(frame: Frame, value: Value | undefined): void {
    const { depth } = frame;
    const { elementFields, targets } = this;
    for (let last = elementFields.at(-1); last?.depth === depth; last = elementFields.at(-1)) {
      elementFields.pop();
      this.fillWithElement(last.field, frame, value);
    }
    for (let last = targets.at(-1); last?.depth === depth; last = targets.at(-1)) {
      targets.pop();
      this.closeTarget(last, frame);
    }
    this.fields.close(depth);
    this.forgetAttributes();
    if (depth === this.risenTo || this.scopes.at(-1)?.depth === depth) this.closeScopes(depth);
  }

  private forgetAttributes(): void {
    while (this.attributeFields.length > 0) this.attributeFields.pop();
    this.wantsAttributes = false;
  }

  /**
   * Whether an open scope of the same constraint picks all that a new one would, and so finds all its errors.
   * Nested scopes would otherwise cost the square of the depth. A keyref needs each scope's own table.
   */
  private isCovered(constraint: IdentityConstraint, siblings: readonly IdentityConstraint[]): boolean {
    if (!this.covering?.has(constraint) || this.rising?.has(constraint)) return false;
    return !siblings.some(({ referencedKey }) => referencedKey === constraint);
  }

  private openScopes(depth: number, declared: readonly IdentityConstraint[]): void {
    const constraints = this.covering?.size ? declared.filter((each) => !this.isCovered(each, declared)) : declared;
    const scopes = constraints.map(
      (constraint): Scope => ({
        depth,
        xpath: constraint.selector,
        constraint,
        keys: new KeyTable(),
        referred: undefined,
        references: undefined,
      }),
    );
    for (const scope of scopes) {
      this.scopes.push(scope);
      this.selectors.add(scope);
      const { referencedKey, selector } = scope.constraint;
      if (!referencedKey && selector.paths.every(({ descendant }) => descendant)) {
        this.covering ??= new Map();
        if (!this.covering.has(scope.constraint)) this.covering.set(scope.constraint, scope);
      }
      if (!referencedKey) continue;
      scope.referred = scopes[constraints.indexOf(referencedKey)]?.keys;
      this.rising ??= new Map();
      const tables = this.rising.get(referencedKey) ?? new RisingTables();
      this.rising.set(referencedKey, tables);
      tables.keyrefs++;
    }
    this.active = true;
  }

  private readonly trySelector = (scope: Scope): void => {
    const {
      frames,
      top: { depth },
    } = this.stack;
    if (!reaches(scope, frames, depth)) return;
    const target: Target = { depth, scope, fields: [], spoiled: false, misfits: this.misfits };
    this.targets.push(target);
    for (const xpath of scope.constraint.fields) {
      const field: Field = { depth, xpath, target, matched: false, value: undefined };
      target.fields.push(field);
      this.fields.add(field);
    }
  };

  private readonly tryField = (field: Field): void => {
    const {
      frames,
      top: { depth },
    } = this.stack;
    let isElement = false;
    let hasAttribute = false;
    for (const path of field.xpath.paths) {
      if (!leadsTo(path, frames, field.depth, depth)) continue;
      if (path.attribute) hasAttribute = true;
      else isElement = true;
    }
    if (isElement) this.elementFields.push({ depth, field });
    if (hasAttribute) this.attributeFields.push(field);
  };

  private selects(field: Field, name: QName): boolean {
    const { frames, top } = this.stack;
    return reaches(field, frames, top.depth, name);
  }

  private fillWithElement(field: Field, frame: Frame, value: Value | undefined): void {
    if (frame.type?.content !== "simple") this.spoil(field, "3", `is <${frame.written}>, which has no simple type`);
    else if (frame.plan.declaration?.nillable && field.target.scope.constraint.category === "key") {
      this.spoil(field, "4.2.3", `is <${frame.written}>, which is declared nillable`);
    } else this.fill(field, value, !value && frame.content !== "nil");
  }

  private fill(field: Field, value: Value | undefined, invalid: boolean): void {
    if (field.matched && field.target.misfits < this.misfits) field.target.spoiled = true;
    if (field.matched) this.spoil(field, "3", "matches more than one value");
    field.matched = true;
    field.value = value;
    field.target.spoiled ||= invalid;
  }

  private spoil({ target, xpath }: Field, clause: string, fault: string): void {
    if (target.spoiled) return;
    target.spoiled = true;
    this.reporter.atElement(this.stack.top, badField(target.scope.constraint, xpath, clause, fault));
  }

  private closeTarget({ scope, fields, spoiled, misfits }: Target, frame: Frame): void {
    if (spoiled) return;
    const { constraint } = scope;
    let key = "";
    for (const { value, xpath } of fields) {
      if (value) key = key === "" ? valueKey(value) : `${key}\0${valueKey(value)}`;
      else {
        if (constraint.category === "key" && misfits === this.misfits)
          this.reporter.atElement(frame, missingField(constraint, xpath, frame.written));
        return;
      }
    }
    if (constraint.category === "keyref") {
      if (scope.referred?.has(key)) return;
      scope.references ??= new References(this.stack);
      scope.references.add(key, writtenKey(fields), frame);
      return;
    }
    const earlier = scope.keys.add(key, frame.line);
    if (earlier !== undefined) this.reporter.atElement(frame, duplicateKey(constraint, writtenKey(fields), earlier));
  }

  private closeScopes(depth: number): void {
    const closing =
      this.scopes.at(-1)?.depth === depth
        ? this.scopes.splice(this.scopes.findLastIndex((scope) => scope.depth < depth) + 1)
        : NO_SCOPES;
    for (const scope of closing)
      if (this.covering?.get(scope.constraint) === scope) this.covering.delete(scope.constraint);
    this.selectors.close(depth);
    this.active = this.scopes.length > 0;
    this.risenTo = depth - 1;
    for (const [referenced, tables] of this.rising ?? []) {
      const keys = tables.close(depth, closing.find(({ constraint }) => constraint === referenced)?.keys);
      for (const { constraint, references } of closing) {
        if (constraint.referencedKey !== referenced) continue;
        tables.keyrefs--;
        for (const { shown, place } of references?.missingFrom(keys) ?? []) {
          this.reporter.at(place, danglingReference(constraint, referenced, shown));
        }
      }
      if (tables.keyrefs === 0) this.rising?.delete(referenced);
      else if (keys) tables.raise(depth - 1, keys);
    }
  }
}

const NO_SCOPES: readonly Scope[] = [];
