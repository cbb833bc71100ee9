// Checks unique, key and keyref constraints as the document streams by (Part 1 §3.11.4, cvc-identity-constraint).
//
// Take a key on <shelf> with the selector `book` and the field `@isbn`. The start of a <shelf> opens a ConstraintScope.
// Each <book> in it becomes a TargetNode, with one FieldMatch that the attribute fills. At the end of the <book>, its
// field values go into the scope's table of keys, where a second entry is an error. A keyref is looked up at once if
// it can be, and otherwise at the end of its scope.
import { type Value, valueKey } from "../datatypes/index.js";
import type { IdentityConstraint } from "../schema/components.js";
import { append, remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { ForwardReferences } from "./forward-references.js";
import { type ActivePath, ActivePaths, leadsTo, reaches } from "./identity-paths.js";
import { badField, danglingReference, duplicateKey, missingField, writtenKey } from "./identity-problems.js";
import { InheritedKeyTables } from "./identity-tables.js";
import { KeyTable } from "./key-table.js";
import type { OpenElement, OpenElements } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";

/** One constraint, on one element that declares it. */
interface ConstraintScope extends ActivePath {
  readonly constraint: IdentityConstraint;
  readonly keys: KeyTable;
  /** For a keyref: the table of its key, if the same element declares that, and the references not yet found in it. */
  referred: KeyTable | undefined;
  references: ForwardReferences | undefined;
}

/** An element that a selector picked. */
interface TargetNode {
  readonly depth: number;
  readonly scope: ConstraintScope;
  readonly fields: FieldMatch[];
  /** Whether an error that has been reported leaves the target without a usable key. */
  faulty: boolean;
  /** The checker's `contentErrors` at the start tag. */
  readonly contentErrors: number;
}

/** One field of one target, with the value found for it so far. */
interface FieldMatch extends ActivePath {
  readonly target: TargetNode;
  matched: boolean;
  value: Value | undefined;
}

export class IdentityChecker {
  /** Whether any constraint is in force. */
  active = false;
  /** Whether a field may be among the attributes of the current element. */
  wantsAttributes = false;
  /** Counts the errors in content models. Such an error inside a target explains a missing or doubled field. */
  contentErrors = 0;
  private readonly scopes: ConstraintScope[] = [];
  private readonly targets: TargetNode[] = [];
  private readonly selectors = new ActivePaths<ConstraintScope>();
  private readonly fields = new ActivePaths<FieldMatch>();
  private readonly attributeFields: FieldMatch[] = [];
  /** The fields that are open elements, innermost last. */
  private readonly elementFields: { readonly depth: number; readonly field: FieldMatch }[] = [];
  /** For each key that an open keyref refers to, the tables that closed elements have handed up. */
  private inherited: Map<IdentityConstraint, InheritedKeyTables> | undefined;
  /** The outermost open scope of each key or unique constraint that selects at any depth. */
  private covering: Map<IdentityConstraint, ConstraintScope> | undefined;
  /** The deepest open element that may have been handed a table. */
  private inheritedAt = 0;

  constructor(
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
  ) {}

  /** Gives true if the element is a field, so that its value is needed. */
  startElement({ depth, declared }: OpenElement): boolean {
    const constraints = declared.declaration?.identityConstraints;
    if (constraints?.length) this.openScopes(depth, constraints);
    this.forgetAttributes();
    const before = this.elementFields.length;
    this.selectors.visit(depth, this.matchSelector);
    this.fields.visit(depth, this.matchField);
    this.wantsAttributes = this.attributeFields.length > 0;
    return this.elementFields.length > before;
  }

  wantsAttribute(name: QName): boolean {
    for (const field of this.attributeFields) if (this.selects(field, name)) return true;
    return false;
  }

  /** Takes an attribute of the current element. `value` is undefined if it is invalid. */
  attribute(name: QName, value: Value | undefined): void {
    for (const field of this.attributeFields) if (this.selects(field, name)) this.fill(field, value, !value);
  }

  /** Takes an attribute that a skip wildcard let in. An attribute under a lax wildcard counts as xs:anySimpleType. */
  untypedAttribute(name: QName, written: string): void {
    for (const field of this.attributeFields)
      if (this.selects(field, name)) this.reportField(field, "3", `is the attribute ${written}, which has no type`);
  }

  /** Notes that an attribute has been reported as missing, so that its key is not reported too. */
  excuseAttribute(name: QName): void {
    for (const field of this.attributeFields) if (this.selects(field, name)) field.target.faulty = true;
  }

  endElement(element: OpenElement, value: Value | undefined): void {
    const { depth } = element;
    const { elementFields, targets } = this;
    for (let last = elementFields.at(-1); last?.depth === depth; last = elementFields.at(-1)) {
      elementFields.pop();
      this.fillWithElement(last.field, element, value);
    }
    for (let last = targets.at(-1); last?.depth === depth; last = targets.at(-1)) {
      targets.pop();
      this.closeTarget(last, element);
    }
    this.fields.close(depth);
    this.forgetAttributes();
    if (depth === this.inheritedAt || this.scopes.at(-1)?.depth === depth) this.closeScopes(depth);
  }

  private forgetAttributes(): void {
    while (this.attributeFields.length > 0) this.attributeFields.pop();
    this.wantsAttributes = false;
  }

  /**
   * Whether an open scope of the same constraint picks all that a new scope would, and so finds all its errors.
   * Nested scopes would otherwise cost the square of the depth. A keyref needs each scope's own table.
   */
  private isCovered(constraint: IdentityConstraint, siblings: readonly IdentityConstraint[]): boolean {
    if (!this.covering?.has(constraint) || this.inherited?.has(constraint)) return false;
    return !siblings.some(({ referencedKey }) => referencedKey === constraint);
  }

  private openScopes(depth: number, declared: readonly IdentityConstraint[]): void {
    const constraints = this.covering?.size ? declared.filter((each) => !this.isCovered(each, declared)) : declared;
    const scopes = constraints.map(
      (constraint): ConstraintScope => ({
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
      this.inherited ??= new Map();
      remember(this.inherited, referencedKey, () => new InheritedKeyTables()).keyrefs++;
    }
    this.active = true;
  }

  private readonly matchSelector = (scope: ConstraintScope): void => {
    const { elements } = this.stack;
    const { depth } = this.stack.top;
    if (!reaches(scope, elements, depth)) return;
    const target: TargetNode = { depth, scope, fields: [], faulty: false, contentErrors: this.contentErrors };
    this.targets.push(target);
    for (const xpath of scope.constraint.fields) {
      const field: FieldMatch = { depth, xpath, target, matched: false, value: undefined };
      target.fields.push(field);
      this.fields.add(field);
    }
  };

  private readonly matchField = (field: FieldMatch): void => {
    const { elements } = this.stack;
    const { depth } = this.stack.top;
    let isElement = false;
    let hasAttribute = false;
    for (const path of field.xpath.paths) {
      if (!leadsTo(path, elements, field.depth, depth)) continue;
      if (path.attribute) hasAttribute = true;
      else isElement = true;
    }
    if (isElement) this.elementFields.push({ depth, field });
    if (hasAttribute) this.attributeFields.push(field);
  };

  private selects(field: FieldMatch, name: QName): boolean {
    const { elements, top } = this.stack;
    return reaches(field, elements, top.depth, name);
  }

  private fillWithElement(field: FieldMatch, element: OpenElement, value: Value | undefined): void {
    if (element.type?.content !== "simple")
      this.reportField(field, "3", `is <${element.written}>, which has no simple type`);
    else if (element.declared.declaration?.nillable && field.target.scope.constraint.category === "key") {
      this.reportField(field, "4.2.3", `is <${element.written}>, which is declared nillable`);
    } else this.fill(field, value, !value && element.content !== "nil");
  }

  /** Gives a field its value. A second value is an error, unless a content error in the target explains it. */
  private fill(field: FieldMatch, value: Value | undefined, invalid: boolean): void {
    if (field.matched && field.target.contentErrors < this.contentErrors) field.target.faulty = true;
    if (field.matched) this.reportField(field, "3", "matches more than one value");
    field.matched = true;
    field.value = value;
    field.target.faulty ||= invalid;
  }

  /** Reports the first fault of a target. `clause` is that of cvc-identity-constraint. */
  private reportField({ target, xpath }: FieldMatch, clause: string, fault: string): void {
    if (target.faulty) return;
    target.faulty = true;
    this.reporter.atElement(this.stack.top, badField(target.scope.constraint, xpath, clause, fault));
  }

  /** At a target's end tag: enters its key in the scope's table or, for a keyref, looks the key up. */
  private closeTarget({ scope, fields, faulty, contentErrors }: TargetNode, element: OpenElement): void {
    if (faulty) return;
    const { constraint } = scope;
    let key = "";
    for (const { value, xpath } of fields) {
      if (value) key = key === "" ? valueKey(value) : `${key}\0${valueKey(value)}`;
      else {
        if (constraint.category === "key" && contentErrors === this.contentErrors)
          this.reporter.atElement(element, missingField(constraint, xpath, element.written));
        return;
      }
    }
    if (constraint.category === "keyref") {
      if (scope.referred?.has(key)) return;
      scope.references ??= new ForwardReferences(this.stack);
      scope.references.add(key, writtenKey(fields), element);
      return;
    }
    const earlier = scope.keys.add(key, this.stack.placeOf(element));
    if (earlier !== undefined)
      this.reporter.atElement(element, duplicateKey(constraint, writtenKey(fields), this.stack.describePlace(earlier)));
  }

  /** At the end tag of an element with scopes or inherited tables: checks its keyrefs, and hands its tables up. */
  private closeScopes(depth: number): void {
    const closing =
      this.scopes.at(-1)?.depth === depth
        ? this.scopes.splice(this.scopes.findLastIndex((scope) => scope.depth < depth) + 1)
        : NO_SCOPES;
    for (const scope of closing)
      if (this.covering?.get(scope.constraint) === scope) this.covering.delete(scope.constraint);
    this.selectors.close(depth);
    this.active = this.scopes.length > 0;
    this.inheritedAt = depth - 1;
    if (!this.inherited?.size) return;
    const byKey = closing.length > 0 ? scopesByKey(closing) : undefined;
    for (const [referenced, tables] of this.inherited) {
      const scopes = byKey?.get(referenced) ?? NO_SCOPES;
      const keys = tables.close(depth, scopes.find(({ constraint }) => constraint === referenced)?.keys);
      for (const { constraint, references } of scopes) {
        if (constraint.referencedKey !== referenced) continue;
        tables.keyrefs--;
        for (const { shown, site } of references?.missingFrom(keys) ?? []) {
          this.reporter.at(site, danglingReference(constraint, referenced, shown));
        }
      }
      if (tables.keyrefs === 0) this.inherited?.delete(referenced);
      else if (keys) tables.raise(depth - 1, keys);
    }
  }
}

const NO_SCOPES: readonly ConstraintScope[] = [];

/** For each key, its own scope and those of the keyrefs to it. An element may have a thousand of each. */
function scopesByKey(scopes: readonly ConstraintScope[]): Map<IdentityConstraint, ConstraintScope[]> {
  const table = new Map<IdentityConstraint, ConstraintScope[]>();
  for (const scope of scopes) append(table, scope.constraint.referencedKey ?? scope.constraint, scope);
  return table;
}
