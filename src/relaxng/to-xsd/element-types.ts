// Builds the XSD type for the content of an element.
import type { Annotated, ComplexType, ContentType, Particle, TypeDefinition } from "../../schema/components.js";
import { ANY_TYPE, NO_CHILDREN } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { ChildModels } from "../approximate/children.js";
import { type ChildElement, type ChildLeaf, type ChildParticle, NO_ELEMENTS } from "../approximate/particles.js";
import type { WriterOptions } from "../problems.js";
import type { NamedPattern, Simplified } from "../simplified/model.js";
import { spellingOf } from "../simplified/name-classes.js";
import { hasContent, takesTextAnywhere, traitsOf } from "../simplified/traits.js";
import type { AttributeUses } from "./attribute-uses.js";
import type { ComponentPlacement } from "./placement.js";
import { renamed, type SimpleTypes } from "./simple-types.js";

type TypeHeader = Annotated & { readonly name?: QName };

/** The `block` and `final` of every component, since a grammar has nothing like them. */
export const NO_DERIVATIONS: ReadonlySet<never> = new Set();

/**
 * RELAX NG's `empty` allows white space. XSD does so only in element-only content, which needs a particle that is not
 * empty itself (Part 1 §3.4.2).
 */
const WHITE_SPACE_ONLY: ContentType = {
  variety: "element-only",
  particle: { min: 1, max: 1, term: { kind: "sequence", particles: [NO_CHILDREN] } },
};

interface ElementTypeContext extends WriterOptions {
  readonly notEmpty: ReadonlySet<string> | undefined;
  readonly placement: ComponentPlacement;
  readonly children: ChildModels;
  readonly simpleTypes: SimpleTypes;
  readonly attributes: AttributeUses;
  readonly globals: ReadonlySet<ChildLeaf>;
  particle(part: ChildParticle): Particle;
}

/** A named pattern that is an element's whole content, attributes included, becomes a named type. */
export class ElementTypes {
  private readonly sharedTypes = new Map<NamedPattern, ComplexType>();

  constructor(private readonly context: ElementTypeContext) {}

  /** The type gets the name in `header`, unless it has one already: a built-in type, or that of a named pattern. */
  of(content: Simplified, leaf: ChildElement, header: TypeHeader): TypeDefinition {
    const { elements, attributes } = traitsOf(content);
    if (!elements && hasContent(content)) {
      const { attributeUses, attributeWildcard } = this.context.attributes.of(content);
      const type = attributeUses.size > 0 || attributeWildcard ? undefined : this.context.simpleTypes.of(content);
      if (type) return header.name && !type.name ? renamed(type, header) : type;
    }
    const isShared = content.kind === "ref" && attributes && hasContent(content);
    if (!isShared) return this.complexType(content, leaf, header.name?.namespace ?? leaf.name.namespace, header);
    const { definition } = content;
    const { placement } = this.context;
    return remember(this.sharedTypes, definition, () =>
      placement.define(definition, (own) =>
        this.complexType(definition.pattern, leaf, placement.namespaceOf(definition.file), own),
      ),
    );
  }

  private complexType(pattern: Simplified, leaf: ChildElement, namespace: string, header: TypeHeader): ComplexType {
    const attributes = this.context.attributes.of(pattern);
    const shared = {
      kind: "complex",
      abstract: false,
      block: NO_DERIVATIONS,
      final: NO_DERIVATIONS,
      ...header,
      ...attributes,
    } as const;
    if (traitsOf(pattern).elements || !hasContent(pattern)) {
      return { ...shared, base: ANY_TYPE, derivation: "restriction", content: this.content(pattern, leaf, namespace) };
    }
    const text = this.context.simpleTypes.of(pattern);
    // An extension must name its base.
    const name = { namespace, local: `${leaf.name.local}.content` };
    const base = text.name ? text : this.context.placement.put(renamed(text, { name }), leaf.patterns[0].file);
    return { ...shared, base, derivation: "extension", content: { variety: "simple", type: base } };
  }

  private content(pattern: Simplified, { name, patterns: [{ at }] }: ChildElement, namespace: string): ContentType {
    const { warnings, fromDtd, notEmpty } = this.context;
    if (pattern.kind === "notAllowed")
      warnings.loosened(at, `<${spellingOf(name)}> has no content that is allowed, and becomes an empty element`);
    // A local declaration of another namespace is written as a group, which xs:all cannot hold.
    const fits = (leaf: ChildLeaf): boolean =>
      this.context.globals.has(leaf) || (leaf.kind === "element" && ["", namespace].includes(leaf.name.namespace));
    const part = this.context.children.of(pattern, at, fits);
    if (part === NO_ELEMENTS)
      return fromDtd && !notEmpty?.has(spellingOf(name)) ? { variety: "empty" } : WHITE_SPACE_ONLY;
    const { text, data } = traitsOf(pattern);
    if ((text || data) && !takesTextAnywhere(pattern)) {
      warnings.loosened(
        at,
        `XSD cannot say where text may stand among elements, or of what type, so <${spellingOf(name)}> accepts any text anywhere`,
      );
    }
    return { variety: text || data ? "mixed" : "element-only", particle: this.context.particle(part) };
  }
}
