// Part 1 §3.11.4, cvc-identity-constraint: unique, key and keyref, checked as the document streams by.
import { type Value, valueKey } from "../datatypes/index.js";
import type { IdentityConstraint } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import type { Frame, FrameStack } from "./frames.js";
import { leadsTo, passes, type Watch, Watches } from "./identity-paths.js";
import { RisingTables } from "./identity-tables.js";
import { KeyTable } from "./key-table.js";
import type { Place, Problem, Reporter } from "./reporter.js";

/** One constraint on one element. */
interface Scope extends Watch {
  readonly constraint: IdentityConstraint;
  readonly keys: KeyTable;
  /** For a keyref: the keys of the same element, if it has them, and the references that they have not yet met. */
  referred: KeyTable | undefined;
  readonly references: { readonly key: string; readonly shown: string; readonly place: Place }[];
}

/** An element that a selector picked. */
interface Target {
  readonly depth: number;
  readonly scope: Scope;
  readonly fields: Field[];
  /** Whether an error has been reported that leaves it without a key. */
  spoiled: boolean;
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
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  private readonly selectors = new Watches<Scope>();
  private readonly fields = new Watches<Field>();
  private attributeFields: Field[] = [];
  /** The fields that are open elements, innermost last. */
  private readonly elementFields: { readonly depth: number; readonly field: Field }[] = [];
  private rising: Map<IdentityConstraint, RisingTables> | undefined;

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
    return this.attributeFields.some((field) => this.selects(field, name));
  }

  /** Takes an attribute of the current element, without a value if that is invalid. */
  attribute(name: QName, value: Value | undefined): void {
    for (const field of this.attributeFields) if (this.selects(field, name)) this.fill(field, value, !value);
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
    if (this.rising?.size || this.scopes.at(-1)?.depth === depth) this.closeScopes(depth);
  }

  private forgetAttributes(): void {
    if (this.wantsAttributes) this.attributeFields = [];
    this.wantsAttributes = false;
  }

  private openScopes(depth: number, constraints: readonly IdentityConstraint[]): void {
    const scopes = constraints.map(
      (constraint): Scope => ({
        depth,
        xpath: constraint.selector,
        constraint,
        keys: new KeyTable(),
        referred: undefined,
        references: [],
      }),
    );
    for (const scope of scopes) {
      this.scopes.push(scope);
      this.selectors.add(scope);
      const { referencedKey } = scope.constraint;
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
    if (!scope.xpath.paths.some((path) => leadsTo(path, frames, scope.depth, depth))) return;
    const target: Target = { depth, scope, fields: [], spoiled: false };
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
    return field.xpath.paths.some(
      (path) => path.attribute && passes(path.attribute, name) && leadsTo(path, frames, field.depth, top.depth),
    );
  }

  private fillWithElement(field: Field, frame: Frame, value: Value | undefined): void {
    if (frame.type?.content !== "simple") this.spoil(field, "3", `is <${frame.written}>, which has no simple type`);
    else if (frame.plan.declaration?.nillable && field.target.scope.constraint.category === "key") {
      this.spoil(field, "4.2.3", `is <${frame.written}>, which is declared nillable`);
    } else this.fill(field, value, !value && frame.content !== "nil");
  }

  private fill(field: Field, value: Value | undefined, invalid: boolean): void {
    if (field.matched) this.spoil(field, "3", "matches more than one value");
    field.matched = true;
    field.value = value;
    field.target.spoiled ||= invalid;
  }

  private spoil({ target, xpath }: Field, clause: string, fault: string): void {
    if (target.spoiled) return;
    target.spoiled = true;
    const { constraint } = target.scope;
    this.reporter.atElement(
      this.stack.top,
      problem(constraint, clause, `the field ${quote(xpath.text)} of ${label(constraint)} ${fault}`),
    );
  }

  private closeTarget({ scope, fields, spoiled }: Target, frame: Frame): void {
    if (spoiled) return;
    const { constraint } = scope;
    let key = "";
    for (const { value, xpath } of fields) {
      if (value) key = key === "" ? valueKey(value) : `${key}\0${valueKey(value)}`;
      else {
        if (constraint.category !== "key") return;
        this.reporter.atElement(
          frame,
          problem(
            constraint,
            "4.2.1",
            `<${frame.written}> has no ${quote(xpath.text)}, which ${label(constraint)} needs`,
          ),
        );
        return;
      }
    }
    if (constraint.category === "keyref") {
      const place = scope.referred?.lineOf(key) === undefined && this.reporter.placeOf(frame);
      if (place) scope.references.push({ key, shown: show(fields), place });
      return;
    }
    const earlier = scope.keys.add(key, frame.line);
    if (earlier === undefined) return;
    const message = `${show(fields)} is already used on line ${earlier}, and ${label(constraint)} allows it once`;
    this.reporter.atElement(frame, problem(constraint, constraint.category === "key" ? "4.2.2" : "4.1", message));
  }

  private closeScopes(depth: number): void {
    const closing =
      this.scopes.at(-1)?.depth === depth
        ? this.scopes.splice(this.scopes.findLastIndex((scope) => scope.depth < depth) + 1)
        : NO_SCOPES;
    this.selectors.close(depth);
    this.active = this.scopes.length > 0;
    for (const [referenced, tables] of this.rising ?? []) {
      const keys = tables.close(depth, closing.find(({ constraint }) => constraint === referenced)?.keys);
      for (const { constraint, references } of closing) {
        if (constraint.referencedKey !== referenced) continue;
        tables.keyrefs--;
        for (const { key, shown, place } of references) {
          if (keys?.lineOf(key) !== undefined) continue;
          this.reporter.at(
            place,
            problem(
              constraint,
              "4.3",
              `${shown} matches no value of ${label(referenced)}, as ${label(constraint)} requires`,
            ),
          );
        }
      }
      if (tables.keyrefs === 0) this.rising?.delete(referenced);
      else if (keys) tables.raise(depth - 1, keys);
    }
  }
}

const NO_SCOPES: readonly Scope[] = [];

function problem({ source }: IdentityConstraint, clause: string, message: string): Problem {
  return { code: `cvc-identity-constraint.${clause}`, message, source };
}

function label({ category, name }: IdentityConstraint): string {
  return `the ${category === "unique" ? "unique constraint" : category} ${name.local}`;
}

function show(fields: readonly Field[]): string {
  const texts = fields.map(({ value }) => quote(value?.text ?? ""));
  return texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
}
