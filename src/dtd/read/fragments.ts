// XML 1.0 §3.2 and §3.3: content models and attribute lists. A parameter entity that can be read on its own, and
// means the same where it is used, stays whole as a fragment; the text of any other is read in place.

import { checkDepth } from "../../relaxng/problems.js";
import type { Location } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import { Cursor } from "./cursor.js";
import { dtdError, type Entities, type Entity, type Expansion, type Span } from "./entities.js";

type Separator = "," | "|";

export type Term =
  | { readonly kind: "element" | "value" | "datatype"; readonly name: string }
  | { readonly kind: "text" | "any" }
  | { readonly kind: "list"; readonly separator?: Separator; readonly members: readonly Term[] }
  | { readonly kind: "repeat"; readonly mark: string; readonly body: Term }
  | Attribute
  | Fragment;

export interface Attribute {
  readonly kind: "attribute";
  readonly name: string;
  readonly type: Term;
  readonly presence: "required" | "implied" | "fixed" | "default";
  readonly value?: string;
  readonly at: Location;
}

export interface List {
  readonly kind: "list";
  readonly separator?: Separator;
  readonly members: readonly Term[];
  /** Whether it starts, and whether it ends, with a separator. */
  readonly open?: readonly [boolean, boolean];
}

export interface Fragment {
  readonly kind: "fragment";
  readonly entity: Entity;
  readonly body: List;
}

type Role = "element" | "value" | "type" | "attributes" | Separator;

const DATATYPES = /^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/;
const isBlank = ({ text }: Expansion): boolean => !/\S/.test(text);

export class FragmentParser {
  /** The entities that stand for an element's name in a declaration. A definition for one would only be an alias. */
  readonly aliases = new Set<Entity>();
  private readonly fragments = new Map<Expansion, Map<Role, Fragment | undefined>>();

  constructor(
    private readonly entities: Entities,
    private readonly limits: Limits,
  ) {}

  /** Reads the name that an ELEMENT or ATTLIST declaration starts with. */
  open(body: Expansion, at: Location): { name: string; cursor: Cursor } {
    const cursor = new Cursor(body, at, this.limits);
    cursor.entity(({ entity }) => void this.aliases.add(entity));
    return { name: cursor.name("the name of an element"), cursor };
  }

  /** [46]. */
  content(cursor: Cursor): Term {
    const text = cursor.rest();
    if (text === "EMPTY") return { kind: "list", separator: ",", members: [] };
    if (text === "ANY") return { kind: "any" };
    if (!text.startsWith("(")) throw cursor.expected('EMPTY, ANY or "("');
    if (text.includes("#PCDATA") && !/^\(#PCDATA(\)\*?|\|[^(),?*+#]+\)\*)$/.test(text.replace(/\s+/g, ""))) {
      throw dtdError(cursor.at, "mixed content must have the form (#PCDATA | a | b)*");
    }
    const list = this.list(cursor, "element", 0);
    cursor.expectEnd();
    if (list.separator) throw dtdError(cursor.at, "a content model needs parentheses around the whole of it");
    return list;
  }

  /** [52], after the element's name. */
  attributes(cursor: Cursor): List {
    const members: Term[] = [];
    for (;;) {
      const member = cursor.entity((span) => this.fragment(span, "attributes"));
      if (!member && cursor.peek() === "") return { kind: "list", separator: ",", members };
      members.push(member ?? this.attribute(cursor));
    }
  }

  /** An entity's text in one role, if it can be read so. */
  fragment({ entity, value }: Omit<Span, "start">, role: Role): Fragment | undefined {
    const known = this.fragments.get(value) ?? new Map<Role, Fragment | undefined>();
    this.fragments.set(value, known);
    if (known.has(role)) return known.get(role);
    known.set(role, undefined);
    try {
      const cursor = new Cursor(value, entity.at, this.limits);
      const body = this.body(cursor, role);
      cursor.expectEnd();
      known.set(role, { kind: "fragment", entity, body });
    } catch (error) {
      if (!(error instanceof SchemaError && error.diagnostics[0].code === "dtd-syntax")) throw error;
    }
    return known.get(role);
  }

  private body(cursor: Cursor, role: Role): List {
    if (role === "," || role === "|") return { kind: "list", separator: role, members: [] };
    if (role === "type") return { kind: "list", members: [this.type(cursor)] };
    return role === "attributes" ? this.attributes(cursor) : this.list(cursor, role, 0, true);
  }

  /** [49], [50], [59], without the parentheses. */
  private list(cursor: Cursor, role: "element" | "value", depth: number, mayBeOpen = false): List {
    checkDepth(depth, cursor.at, this.limits);
    const members: Term[] = [];
    const blanks: Span[] = [];
    let separator: Separator | undefined;
    let leads = false;
    /** What must come next. An open list may start with either. */
    let wants: "member" | "separator" | "either" = mayBeOpen ? "either" : "member";
    const fits = (startsOpen: boolean, mark: Separator | undefined): boolean =>
      wants !== (startsOpen ? "member" : "separator") && (mark ?? separator) === (separator ?? mark);
    const take = (span: Span, next: string): Fragment | Span | undefined => {
      if (isBlank(span.value)) return span;
      const fragment = this.aliases.has(span.entity) || /[?*+]/.test(next) ? undefined : this.fragment(span, role);
      return fragment?.body.members.length && fits(fragment.body.open?.[0] ?? false, fragment.body.separator)
        ? fragment
        : undefined;
    };
    for (;;) {
      const taken = cursor.entity(take);
      const next = cursor.peek();
      if (taken && !("kind" in taken)) blanks.push(taken);
      else if (taken) {
        const [startsOpen, endsOpen] = taken.body.open ?? [false, false];
        leads ||= startsOpen && wants === "either";
        separator ??= taken.body.separator;
        members.push(taken);
        wants = endsOpen ? "member" : "separator";
      } else if ((next === "|" || (next === "," && role === "element")) && fits(true, next)) {
        cursor.accept(next);
        leads ||= wants === "either";
        [separator, wants] = [next, "member"];
      } else if (wants === "separator" || (mayBeOpen && next === "")) break;
      else {
        members.push(this.member(cursor, role, depth));
        wants = "separator";
      }
    }
    // An empty entity is a place for customisation, so it is kept as a definition that adds nothing.
    for (const span of blanks) members.push(this.fragment(span, separator ?? "|") as Fragment);
    return { kind: "list", separator, members, open: [leads, wants === "member"] };
  }

  /** [48]. */
  private member(cursor: Cursor, role: "element" | "value", depth: number): Term {
    if (role === "value") return { kind: role, name: cursor.nmtoken("a value") };
    if (cursor.accept("#PCDATA")) return { kind: "text" };
    const body: Term = cursor.accept("(")
      ? this.closed(cursor, role, depth)
      : { kind: role, name: cursor.name('an element name or "("') };
    const mark = cursor.occurrence();
    return mark ? { kind: "repeat", mark, body } : body;
  }

  private closed(cursor: Cursor, role: "element" | "value", depth: number): List {
    const list = this.list(cursor, role, depth + 1);
    if (!cursor.accept(")")) throw cursor.expected(list.separator ? `"${list.separator}" or ")"` : '",", "|" or ")"');
    return list;
  }

  /** [53], [60]. */
  private attribute(cursor: Cursor): Attribute {
    const name = cursor.name("the name of an attribute");
    const head = { kind: "attribute", name, type: this.type(cursor), at: cursor.at } as const;
    if (cursor.accept("#REQUIRED")) return { ...head, presence: "required" };
    if (cursor.accept("#IMPLIED")) return { ...head, presence: "implied" };
    const presence = cursor.accept("#FIXED") ? "fixed" : "default";
    const literal = cursor.literal("#REQUIRED, #IMPLIED, #FIXED or a default in quotes");
    return { ...head, presence, value: this.entities.attributeValue(literal, cursor.at) };
  }

  /** [54]. */
  private type(cursor: Cursor): Term {
    const fragment = cursor.entity((span) => this.fragment(span, "type"));
    if (fragment) return fragment;
    const name = cursor.peek() === "(" ? "NOTATION" : cursor.name("an attribute type");
    if (DATATYPES.test(name)) return { kind: "datatype", name };
    if (name !== "NOTATION") throw dtdError(cursor.at, `${name} is not an attribute type of XML`);
    cursor.expect("(");
    return this.closed(cursor, "value", 0);
  }
}

/** The terms that a term is made of, through its fragments. */
export function* leavesOf(term: Term, seen = new Set<Term>()): Generator<Term> {
  if (seen.has(term)) return;
  seen.add(term);
  if (term.kind === "list") for (const member of term.members) yield* leavesOf(member, seen);
  else if (term.kind === "fragment" || term.kind === "repeat") yield* leavesOf(term.body, seen);
  else yield term;
}
