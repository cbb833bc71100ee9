// Declares an element that the schema does not know. Its occurrences in the samples go through `infer` as documents of
// their own, and the declaration that comes out is copied into the schema, in the schema's own prefixes.
import {
  ANY_TYPE,
  contentOf,
  type LeafTerm,
  plainElement,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import { setAttribute } from "../../xml/edit/index.js";
import { escapeAttribute, escapeText } from "../../xml/escape.js";
import { NameTable } from "../../xml/name-table.js";
import { XmlReader } from "../../xml/reader.js";
import { childElements, type XmlElement } from "../../xml/tree.js";
import { parseDocument } from "../../xml/tree-builder.js";
import { Collector } from "../collect/collector.js";
import { toSchema } from "../to-schema.js";
import { MarkupCopier } from "./markup-copier.js";
import { type SampleElement, xsiValue } from "./sample-tree.js";
import { CannotEdit, type SourceEdits, type Widening } from "./source-edits.js";
import { elementTypesOf } from "./type-site.js";
import type { Round } from "./visits.js";

/** One way to let a content model take a name. */
interface NewParticle {
  readonly label: string;
  /** What the search tries in the model. Only the names that it matches count. */
  readonly term: LeafTerm;
  /** The markup, without counts, for a place inside `near`. */
  make(source: SourceEdits, near: XmlElement): XmlElement;
}

/** The ways to take some children of one name into a type, the most exact first. */
export function* particlesFor(
  occurrences: readonly SampleElement[],
  parent: TypeDefinition,
  round: Round,
): Generator<NewParticle> {
  const [{ name }] = occurrences;
  const label = `<${name.local}>`;
  const term = plainElement(name, ANY_TYPE);
  const local =
    (type: QName | undefined): NewParticle["make"] =>
    (source, near) =>
      source.xs(near, "element", {
        name: name.local,
        type: type && source.refer(near, type),
        form: source.formFor(near, "element", name.namespace),
      });
  const known = contentOf(parent).automaton().particleFor(name)?.term;
  if (known?.kind === "wildcard") return;
  const global = round.schema.elements.get(name.key);
  if (global && known?.scope !== "local") {
    yield { label, term, make: (source, near) => source.xs(near, "element", { ref: source.refer(near, name) }) };
  }
  if (known) {
    // Part 1 §3.8.6: two declarations of one name in a content model must have the same named type.
    if (known.scope === "local" && known.type.name)
      yield { label: `${label} at a second place`, term, make: local(known.type.name) };
    return;
  }
  yield { label, term, make: (source, near) => inferDeclaration(occurrences, round, source, near, false) };
  yield { label: `${label}, with any content`, term, make: local(ANY_TYPE.name) };
  if (name.namespace === "") return;
  yield {
    label: `any element in the namespace ${name.namespace}`,
    term: { kind: "wildcard", constraint: { variety: "only", namespaces: [name.namespace] }, processContents: "lax" },
    make: (source, near) => source.xs(near, "any", { namespace: name.namespace, processContents: "lax" }),
  };
}

export function* declareRoot(occurrences: readonly SampleElement[], round: Round): Generator<Widening> {
  const [{ name }] = occurrences;
  const near = round.schema.documents.find(({ targetNamespace }) => targetNamespace === name.namespace)?.xml.root;
  if (!near) return;
  const description = `<${name.local}> may now be the root`;
  if (hasLaxWildcard(round.schema)) {
    // Documents may already have this name under the wildcard, with any content, and those must stay valid.
    yield {
      description: `${description}, with any content, since a lax wildcard may already let it in`,
      near,
      apply: (source) => source.insert(source.xs(near, "element", { name: name.local, nillable: "true" }), near),
    };
    return;
  }
  yield {
    description,
    near,
    apply: (source) => source.insert(inferDeclaration(occurrences, round, source, near, true), near),
  };
  yield {
    description: `${description}, with any content`,
    near,
    apply: (source) => source.insert(source.xs(near, "element", { name: name.local }), near),
  };
}

/** Whether a document may hold undeclared elements that a global declaration would apply to. xs:anyType counts. */
function hasLaxWildcard(schema: Schema): boolean {
  return [...elementTypesOf(schema)].some((type) =>
    contentOf(type).leaves.some(({ term }) => term.kind === "wildcard" && term.processContents === "lax"),
  );
}

function inferDeclaration(
  occurrences: readonly SampleElement[],
  { options }: Round,
  source: SourceEdits,
  near: XmlElement,
  isGlobal: boolean,
): XmlElement {
  const [{ name }] = occurrences;
  const form = isGlobal ? undefined : source.formFor(near, "element", name.namespace);
  const collector = new Collector();
  const names = new NameTable();
  for (const occurrence of occurrences) {
    collector.startDocument();
    const reader = new XmlReader(collector, { names });
    reader.write(serialize(occurrence));
    reader.end();
  }
  const { datatypes, enums } = options;
  const { root } = parseDocument(
    toSchema(collector.toProfile(), { style: "russian-doll", datatypes, enums }).files[0].text,
  );
  const declaration = new MarkupCopier(root, source, near).copy(
    childElements(root).find(({ local }) => local === "element") as XmlElement,
  );
  if (form) setAttribute(declaration, "form", form);
  return declaration;
}

/** An element as a document. Where its text stands among the children does not matter to inference. */
function serialize(element: SampleElement): string {
  // The types that `xsi:type` names belong to the schema, and inference would define them anew.
  if (xsiValue(element, "type") !== undefined) throw new CannotEdit();
  const { name, attributes, text, children } = element;
  const written = attributes.map(({ name: { namespace, local }, value }, index) => {
    const prefix = namespace === "" ? "" : namespace === XML_NAMESPACE ? "xml" : `a${index}`;
    const binding = prefix.startsWith("a") ? ` xmlns:${prefix}="${escapeAttribute(namespace)}"` : "";
    return `${binding} ${prefix && `${prefix}:`}${local}="${escapeAttribute(value)}"`;
  });
  const content = escapeText(text) + children.map(serialize).join("");
  return `<${name.local} xmlns="${escapeAttribute(name.namespace)}"${written.join("")}>${content}</${name.local}>`;
}
