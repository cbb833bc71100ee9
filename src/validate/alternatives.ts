// Conditional type assignment: chooses an element's type by its attributes (XSD 1.1 Part 1 §3.12.4).
//
// A test sees a copy of the element with no parent and no children. The copy has the element's attributes, all untyped,
// and those that it inherits. So under `<doc lang="en">`, where `lang` is inheritable, the test `@lang = 'en'` is true
// for every descendant that has no `lang` of its own.
import type { TypeAlternative, TypeTable } from "../schema/index.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import type { CompiledType } from "./compiled-schema.js";
import { NodeNames } from "./node-names.js";
import type { OpenElement, OpenElements } from "./open-elements.js";
import { spellName } from "./wording.js";
import { outcomeOf } from "./xpath-tests.js";
import { findAttribute } from "./xsi.js";

interface InheritedAttribute {
  readonly name: XmlName;
  readonly written: string;
  readonly text: string;
}

/** The attributes that the descendants of the open element at `depth` inherit, by name. */
interface Inheritance {
  readonly depth: number;
  readonly attributes: ReadonlyMap<XmlName, InheritedAttribute>;
  readonly outer: Inheritance | undefined;
}

export class AlternativeChooser {
  private inheritance: Inheritance | undefined;
  private readonly names = new NodeNames();

  constructor(private readonly stack: OpenElements) {}

  /** The first alternative whose test is true for the current start tag. */
  choose({ alternatives }: TypeTable, element: OpenElement, cursor: XmlCursor): TypeAlternative | undefined {
    if (alternatives.length === 0) return undefined;
    const { PlainNode } = alternatives[0].test.library;
    const node = PlainNode.element(this.names.of(element.name, element.written), cursor.namespacesInScope());
    node.baseUri = element.file;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i];
      node.addAttribute(this.names.of(attribute.name, attribute.written), attribute.value());
    }
    for (const { name, written, text } of this.inheritance?.attributes.values() ?? []) {
      if (!findAttribute(cursor, name)) node.addAttribute(this.names.of(name, written), text);
    }
    return alternatives.find(({ test }) => outcomeOf(test, node, { limits: cursor.limits }, this.stack) === true);
  }

  /** §3.3.5.6: notes the inheritable attributes of an element, defaults included, once they have been checked. */
  startElement({ depth }: OpenElement, type: CompiledType, cursor: XmlCursor): void {
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i];
      const { name, written } = attribute;
      if (type.attributes[name.id]?.inheritable) this.handDown(depth, { name, written, text: attribute.value() });
    }
    for (const { name, constraint, inheritable } of type.defaults) {
      if (!inheritable || findAttribute(cursor, name)) continue;
      this.handDown(depth, { name, written: spellName(name, cursor, "attribute"), text: constraint.lexical });
    }
  }

  endElement({ depth }: OpenElement): void {
    while (this.inheritance?.depth === depth) this.inheritance = this.inheritance.outer;
  }

  private handDown(depth: number, attribute: InheritedAttribute): void {
    const outer = this.inheritance;
    this.inheritance = { depth, attributes: new Map(outer?.attributes).set(attribute.name, attribute), outer };
  }
}
