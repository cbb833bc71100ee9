// Reads a faulty document into a value, for a lenient `safeParse`. The validator has listed the faults already.
//
// The validator guesses what was meant, and takes <nmae> for <name>. Here nothing is guessed, so that nothing is lost.
// A child goes to a property if the content model has its name anywhere, and the property has room. Any other child is
// kept as unknown, with all that is in it.
import { type ElementDeclaration, isErrorType, type TypeDefinition } from "../../schema/index.js";
import { AlternativeChooser } from "../../validate/alternatives.js";
import {
  type CompiledElement,
  type CompiledSchema,
  type CompiledType,
  compiledSchemaFor,
  type MatchState,
  SKIPPED,
} from "../../validate/compiled-schema.js";
import { AssessedValue, type ElementAssessment } from "../../validate/listener.js";
import { OpenElements } from "../../validate/open-elements.js";
import { contextOf } from "../../validate/values.js";
import { findAttribute, readXsiNil, readXsiType } from "../../validate/xsi.js";
import type { XmlCursor, XmlHandler, XmlName } from "../../xml/events.js";
import { decodeUtf8 } from "../../xml/utf8.js";
import type { BoundParticle } from "../bound-particles.js";
import type { BoundAttribute, BoundElement, BoundSchema } from "../bound-schema.js";
import type { Problem } from "../errors.js";
import type { Fields } from "../fields.js";
import { LenientBuilder } from "./builder.js";

interface OpenNode {
  readonly parent: OpenNode | undefined;
  /** An unknown element is the root of a builder of its own. */
  readonly builder: LenientBuilder;
  readonly assessment: ElementAssessment;
  /** Absent for an element that is read without a type. */
  readonly type: CompiledType | undefined;
  state: MatchState | undefined;
  /** The text since the last child, and all the text before that. */
  text: string;
  earlierText: string;
  hasChildren: boolean;
  /** Whether text has been met where none is allowed. From then on, white space is kept too. */
  hasStrayText: boolean;
}

interface Match {
  readonly declared: CompiledElement;
  readonly particle?: BoundParticle;
}

export class LenientReader implements XmlHandler {
  readonly compiled: CompiledSchema;
  readonly adapterFaults: Problem[] = [];
  /** Stays undefined where the root is not one that the caller takes. */
  value: Fields | undefined;
  private readonly builder: LenientBuilder;
  /** Kept only for the paths of adapters' faults. */
  private readonly stack = new OpenElements();
  private readonly alternatives = new AlternativeChooser(this.stack);
  private current: OpenNode | undefined;

  constructor(
    private readonly bound: BoundSchema,
    private readonly wantedRoot: BoundElement | undefined,
  ) {
    this.compiled = compiledSchemaFor(bound.schema);
    this.builder = this.newBuilder();
  }

  doctype(text: string): void {
    this.builder.doctype(text);
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const { current: parent } = this;
    const element = this.stack.push(name, cursor);
    if (parent) {
      parent.hasChildren = true;
      this.keepStrayText(parent);
    }
    const match = parent ? this.matchChild(parent, name) : this.matchRoot(name);
    const builder = match ? (parent?.builder ?? this.builder) : this.newBuilder();
    const { declared, particle }: Match = match ?? { declared: SKIPPED };
    const { declaration } = declared;
    const xsiType = declared.type && findAttribute(cursor, this.compiled.xsi.type);
    const selectedType = this.selectedType(declaration, cursor);
    const named = xsiType && readXsiType(this.compiled.schema, declaration, xsiType, cursor, selectedType);
    const isRetyped = named !== undefined && "kind" in named && !named.unresolved;
    const definition = isRetyped ? named : selectedType;
    // The value has no place for the type that XSD 1.1 takes from a sibling, or for the declared type of an `asObject`.
    const isUntyped = declaration ? (declaration as BoundElement).asObject : declared.local !== undefined;
    const type = definition ? this.compiled.type(definition) : isUntyped ? undefined : declared.type;
    const xsiNil = findAttribute(cursor, this.compiled.xsi.nil);
    const nil = xsiNil && readXsiNil(declaration, xsiNil, cursor);

    const assessment = {
      name,
      declaration,
      type: type?.definition,
      selectedType,
      particle,
      nil: nil === true,
      depth: element.depth,
    };
    builder.startElement(assessment, cursor);
    this.current = {
      parent,
      builder,
      assessment,
      type,
      state: type?.automaton?.start,
      text: "",
      earlierText: "",
      hasChildren: false,
      hasStrayText: false,
    };
    if (!type) return;
    for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
      const { role, declaration: declaredAs, value: check } = this.compiled.attribute(type, attribute.name);
      const isBadXsi = (attribute === xsiType && !isRetyped) || (attribute === xsiNil && typeof nil !== "boolean");
      const value = new AssessedValue(check.type, attribute.value(), false, cursor);
      const property = (declaredAs as BoundAttribute | undefined)?.property;
      if (role === "forbidden" || isBadXsi) builder.addUnknownAttribute(attribute);
      else if (property && !value.parse()) builder.addBadValue(property, value.text);
      else builder.attribute(attribute.name, declaredAs, value, attribute.written);
    }
    this.alternatives.startElement(element, type, cursor);
  }

  text(bytes: Uint8Array, start: number, end: number): void {
    const node = this.current as OpenNode;
    const text = decodeUtf8(bytes, start, end);
    if (!node.type || node.type.content === "mixed") {
      node.builder.text(text);
      node.earlierText = text;
    } else node.text += text;
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    const node = this.current as OpenNode;
    const { parent, builder, assessment, type, hasChildren } = node;
    const text = node.earlierText + node.text;
    const nil = assessment.nil && !hasChildren && text === "";
    if (hasChildren || !type?.value) this.keepStrayText(node);
    if (type?.value && !nil) {
      const constraint = text === "" ? assessment.declaration?.valueConstraint : undefined;
      const context = constraint ? contextOf(constraint, cursor) : cursor;
      const value = new AssessedValue(type.value.type, constraint?.lexical ?? text, !!constraint, context);
      builder.addContent(value, value.parse(), assessment, hasChildren);
    }
    builder.endElement({ ...assessment, nil }, cursor);
    if (parent && parent.builder !== builder) parent.builder.addUnknown(builder.root);
    if (!parent && builder === this.builder) this.value = builder.root;
    this.alternatives.endElement(this.stack.top);
    this.stack.pop();
    this.current = parent;
  }

  /** An element for which the alternatives select xs:error keeps its declared type. */
  private selectedType(declaration: ElementDeclaration | undefined, cursor: XmlCursor): TypeDefinition | undefined {
    const table = declaration?.typeTable;
    const type = table && (this.alternatives.choose(table, this.stack.top, cursor)?.type ?? table.defaultType);
    return type && !isErrorType(type) && !type.unresolved ? type : undefined;
  }

  private matchRoot(name: XmlName): Match | undefined {
    const declared = this.compiled.global(name, "lax");
    const { declaration } = declared;
    const isTaken = this.wantedRoot ? declaration === this.wantedRoot : declaration || this.bound.roots.size === 0;
    return isTaken && isUsable(declared) ? { declared } : undefined;
  }

  private matchChild(parent: OpenNode, name: XmlName): Match | undefined {
    const { type, state, builder } = parent;
    if (!type) return { declared: SKIPPED };
    const { automaton } = type;
    if (!automaton || !state) return undefined;
    const inPlace = automaton.step(state, name);
    const step = inPlace ?? automaton.skipTo(state, name) ?? automaton.skipTo(automaton.start, name);
    if (!step || !isUsable(step.label)) return undefined;
    const particle = step.particle as BoundParticle;
    if (!builder.admit(particle)) return undefined;
    if (!inPlace) builder.keepOrder();
    // After a child that is out of place, the next may follow either it or the one before it.
    if (inPlace) parent.state = step.state;
    else if (automaton.layout.root?.kind !== "all") parent.state = automaton.either([state, step.state]);
    return { declared: step.label, particle };
  }

  /** Keeps the text since the last child, unless it is white space between elements. */
  private keepStrayText(node: OpenNode): void {
    const { text, type } = node;
    node.hasStrayText ||= /[^ \t\r\n]/.test(text);
    if (text !== "" && (type?.value || node.hasStrayText)) node.builder.addUnknown(text);
    if (type?.value) node.earlierText += text;
    node.text = "";
  }

  private newBuilder(): LenientBuilder {
    return new LenientBuilder(this.bound, (cause) => {
      const { top } = this.stack;
      const site = { path: this.stack.pathOf(top), line: top.line, column: top.column };
      this.adapterFaults.push({ code: "adapter", reason: `an adapter threw ${cause}`, ...site, cause });
    });
  }
}

/** Whether the generated types have a place for the element. */
function isUsable({ declaration, type }: CompiledElement): boolean {
  return !declaration?.abstract && !declaration?.unresolved && !type?.definition.unresolved;
}
