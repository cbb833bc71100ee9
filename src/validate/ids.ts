// Keeps the IDs of a document, and checks that each is unique and that every IDREF finds one (Part 1 §3.3.4, cvc-id).
//
// In XSD 1.1 an ID identifies an element: the one that has it in an attribute or in a child. That element may state its
// ID more than once (1.1 Part 1 §3.17.5.2).
import { idsIn, type Value } from "../datatypes/index.js";
import { type Location, quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import { ForwardReferences } from "./forward-references.js";
import { KeyTable, withRoom } from "./key-table.js";
import type { OpenElements } from "./open-elements.js";
import type { Violation, ViolationReporter } from "./reporter.js";

/** It serves one document. */
export class IdChecker {
  private readonly ids = new KeyTable();
  /** Under XSD 1.1: the `serial` of the element that each ID identifies, by the ID's number in `ids`. */
  private owners: Uint32Array = new Uint32Array(0);
  /** The references to IDs that have not come yet. */
  private awaited: ForwardReferences | undefined;

  constructor(
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
    private readonly isXsd11: boolean,
  ) {}

  /** Takes the value of the current element, or of one of its attributes. */
  note(value: Value, cursor: XmlCursor, attribute: AttributeView | undefined, inAttribute: boolean): void {
    const { top } = this.stack;
    for (const { kind, name } of idsIn(value)) {
      if (kind === "ID") {
        this.identify(name, cursor, attribute, top.declaredAt(attribute), inAttribute ? top.depth : top.depth - 1);
      } else this.refer(name, cursor, attribute);
    }
  }

  /** Takes one ID. `source` is where the schema makes it one. */
  identify(
    id: string,
    cursor: XmlCursor,
    attribute: AttributeView | undefined,
    source: Location | undefined,
    ownerDepth = this.stack.top.depth,
  ): void {
    const violation = this.define(id, ownerDepth);
    if (violation) this.reporter.atAttribute(cursor, attribute, { ...violation, source });
  }

  /** Takes one IDREF. */
  refer(id: string, cursor: XmlCursor, attribute: AttributeView | undefined): void {
    if (this.ids.has(id)) return;
    this.awaited ??= new ForwardReferences(this.stack);
    this.awaited.add(id, "", attribute ? cursor.rangeOf(attribute) : this.stack.top, attribute?.written);
  }

  /** cvc-id.1: reports each IDREF whose ID never came. */
  endDocument(): void {
    for (const { key, site } of this.awaited?.missingFrom(this.ids) ?? []) {
      this.reporter.at(site, { code: "cvc-id.1", message: `no element has the ID ${quote(key)}` });
    }
  }

  private define(id: string, ownerDepth: number): Violation | undefined {
    const { ids, stack } = this;
    const earlier = ids.add(id, stack.placeOf(stack.top));
    if (this.isXsd11) {
      if (ownerDepth === 0) {
        const message = `the ID ${quote(id)} identifies no element, since the root that holds it has no parent`;
        return { code: "cvc-id.1", message };
      }
      const { serial } = stack.elements[ownerDepth];
      if (earlier === undefined) {
        this.owners = withRoom(this.owners, ids.size);
        this.owners[ids.size - 1] = serial;
      } else if (this.owners[ids.numberOf(id)] === serial) return undefined;
    }
    if (earlier === undefined) return undefined;
    return { code: "cvc-id.2", message: `the ID ${quote(id)} is already used on ${stack.describePlace(earlier)}` };
  }
}
