// Finds the parameter entities of a DTD that can become definitions.
//
// The parser gives a declaration's syntax tree, and the stretch of text that each entity covers. An entity that covers
// whole members of one list is a fragment, whatever separators it starts or ends with. Any other stays expanded.
// With `%x;` as "| b | c" and `%y;` as "a) | (b", the model `(a %x;)` becomes a choice of `a` and the fragment x,
// while `((%y;))` has no fragment. An entity gives one fragment for each role that it is used in.
import { checkDepth } from "../../relaxng/problems.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import type {
  AttributeDefinition,
  DtdParticle,
  EntitySpan,
  ExpandedText,
  MarkupDeclaration,
  ParameterEntity,
} from "../../xml/dtd/declarations.js";
import { SpanCursor } from "./span-cursor.js";
import { type DtdTerm, EMPTY_LIST, type EntityFragment, type TermList } from "./terms.js";

/** What an entity is used as: members of a list, an attribute's type, or nothing at all between separators. */
export type FragmentRole = "element" | "value" | "attributes" | "type" | "," | "|";

/** The members of one list from `first` on, as far as the offset `stop`. */
interface MemberRun {
  readonly role: "element" | "value" | "attributes";
  readonly nodes: readonly (DtdParticle | AttributeDefinition)[];
  readonly first: number;
  readonly stop: number;
}

export class FragmentFinder {
  /** The entities that stand for an element's name in a declaration. A definition for one would only be an alias. */
  readonly aliases = new Set<ParameterEntity>();
  private readonly fragments = new Map<ExpandedText, Map<FragmentRole, EntityFragment>>();
  private depth = 0;

  constructor(private readonly limits: Limits) {}

  /** Notes the aliases in a declaration, and gives a cursor that stands after its name. */
  afterName({ source, name, nameStart }: MarkupDeclaration): SpanCursor {
    const cursor = new SpanCursor(source.text, source.spans, 0);
    // "<!ATTLIST" has the same length.
    cursor.moveTo("<!ELEMENT".length);
    cursor.takeEntity(({ entity }) => void this.aliases.add(entity));
    cursor.moveTo(nameStart + name.length);
    return cursor;
  }

  /** The content of an ELEMENT declaration, or the attributes of an ATTLIST. */
  termOf(declaration: MarkupDeclaration, cursor = this.afterName(declaration)): DtdTerm {
    const { at } = declaration;
    const stop = cursor.text.length;
    if (declaration.kind === "attlist") {
      return this.list({ role: "attributes", nodes: declaration.definitions, first: 0, stop }, cursor, at);
    }
    if (declaration.kind !== "element" || declaration.content === "EMPTY") return EMPTY_LIST;
    if (declaration.content === "ANY") return { kind: "any" };
    return this.list({ role: "element", nodes: [declaration.content], first: 0, stop }, cursor, at);
  }

  /** The fragment that an entity's value has been found to be, if it has been used in this role. */
  known(value: ExpandedText, role: FragmentRole): EntityFragment | undefined {
    return this.fragments.get(value)?.get(role);
  }

  private list({ role, nodes, first, stop }: MemberRun, cursor: SpanCursor, at: SourceRange): TermList {
    checkDepth(this.depth++, at, this.limits);
    const members: DtdTerm[] = [];
    const blanks: EntitySpan[] = [];
    let separator: TermList["separator"] = role === "attributes" ? "," : undefined;
    let next = first;
    const accept = (span: EntitySpan, end: number): EntityFragment | EntitySpan | undefined => {
      if (role !== "attributes" && !/\S/.test(span.value.text)) return span;
      if (end > stop || (role !== "attributes" && this.aliases.has(span.entity))) return undefined;
      let last = next;
      while (last < nodes.length && nodes[last].end <= end) last++;
      if (last < nodes.length && nodes[last].start < end) return undefined;
      const run = { role, nodes, first: next, stop: end };
      const fragment = this.fragment(span, role, cursor, (inner) => this.list(run, inner, span.entity.at));
      if (role !== "attributes" && fragment.body.members.length === 0) return undefined;
      next = last;
      return fragment;
    };
    for (;;) {
      const taken = cursor.takeEntity(accept);
      const { position } = cursor;
      if (taken && !("kind" in taken)) blanks.push(taken);
      else if (taken) {
        separator ??= taken.body.separator;
        members.push(taken);
      } else if (position >= stop) break;
      else if (nodes[next]?.start === position) members.push(this.member(nodes[next++], role, cursor, at));
      else {
        separator = cursor.text[position] === "," ? "," : "|";
        cursor.moveTo(position + 1);
      }
    }
    // An empty entity is a place for customisation, so it is kept as a definition that adds nothing.
    const nothing: TermList = { kind: "list", separator: separator ?? "|", members: [] };
    for (const span of blanks) members.push(this.fragment(span, separator ?? "|", cursor, () => nothing));
    this.depth--;
    return { kind: "list", separator, members };
  }

  private member(
    node: DtdParticle | AttributeDefinition,
    role: MemberRun["role"],
    cursor: SpanCursor,
    at: SourceRange,
  ): DtdTerm {
    let term: DtdTerm;
    if (node.kind === "attribute") {
      const { kind, name, presence, value } = node;
      cursor.moveTo(node.start + name.length);
      term = { kind, name, type: this.type(node, cursor, at), presence, value, at };
    } else if (node.kind === "name") {
      term =
        node.name === "#PCDATA" ? { kind: "text" } : { kind: role === "value" ? role : "element", name: node.name };
    } else {
      cursor.moveTo(node.start + 1);
      term = this.list({ role, nodes: node.members, first: 0, stop: node.end - node.mark.length - 1 }, cursor, at);
    }
    cursor.moveTo(node.end);
    return "mark" in node && node.mark ? { kind: "repeat", mark: node.mark, body: term } : term;
  }

  private type(definition: AttributeDefinition, cursor: SpanCursor, at: SourceRange): DtdTerm {
    const { type, typeEnd, values } = definition;
    const fragment = cursor.takeEntity((span, end) => {
      if (end < typeEnd || /\S/.test(cursor.text.slice(typeEnd, end))) return undefined;
      return this.fragment(span, "type", cursor, (inner) => ({
        kind: "list",
        members: [this.type(definition, inner, at)],
      }));
    });
    return fragment ?? (values ? this.member(values, "value", cursor, at) : { kind: "datatype", name: type });
  }

  /** The fragment is built at the entity's first use in a role. Later uses share it. */
  private fragment(
    { entity, value, start }: EntitySpan,
    role: FragmentRole,
    { text }: SpanCursor,
    build: (inner: SpanCursor) => TermList,
  ): EntityFragment {
    const byRole = remember(this.fragments, value, () => new Map());
    return remember(byRole, role, () => ({
      kind: "fragment",
      entity,
      body: build(new SpanCursor(text, value.spans, start)),
    }));
  }
}
