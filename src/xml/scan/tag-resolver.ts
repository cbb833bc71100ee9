// Gives a scanned start tag its meaning: it normalises the values, adds the DTD's defaults, and expands the names.
import type { AttributeList } from "../dtd/declarations.js";
import { hintToDeclare } from "../hints.js";
import { type InternedName, type InternedNamespace, NO_PREFIX } from "../name-table.js";
import { TextBuffer } from "../text-buffer.js";
import { holdsAt } from "../utf8.js";
import { collapseSpaces, normalizeValue } from "./attribute-value.js";
import { ScannedAttribute, type ScannerCursor } from "./cursor.js";
import type { ScannerInput } from "./input.js";
import { declarationProblem } from "./namespace-scope.js";
import type { ReferenceScanner } from "./references.js";
import { notAQName } from "./start-tag.js";
import type { WrittenName } from "./written-name.js";

export class TagResolver {
  /** The normalised values of the current tag, where they differ from what is written. */
  private readonly values = new TextBuffer();

  constructor(
    private readonly cursor: ScannerCursor,
    private readonly references: ReferenceScanner,
  ) {}

  /** Resolves the tag in the cursor, and gives the element's name. For `simple`, see `StartTagScanner.simple`. */
  resolve(input: ScannerInput, simple: boolean, depth: number): InternedName {
    const { cursor } = this;
    const { names, attributes, element } = cursor;
    const list = cursor.dtd?.attributeLists.get(element);
    if (cursor.declarations.length > 0) cursor.declarations.length = 0;
    if (!simple || list) {
      this.normalizeValues(input, list);
      if (list) this.addDefaults(list);
      this.declareNamespaces(depth);
    }
    const name = this.expand(element, cursor.start);
    const tag = ++names.tags;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = attributes[i];
      const expanded = attribute.spelling.unqualified ?? this.expandAttribute(attribute);
      if (expanded.lastTag === tag) throw this.duplicate(attribute);
      expanded.lastTag = tag;
      attribute.name = expanded;
    }
    return name;
  }

  private expandAttribute({ spelling, offset }: ScannedAttribute): InternedName {
    if (spelling.prefixId !== NO_PREFIX) return this.expand(spelling, offset);
    const { names } = this.cursor;
    spelling.unqualified = names.expand(names.noNamespace, spelling.local);
    return spelling.unqualified;
  }

  private expand(spelling: WrittenName, offset: number): InternedName {
    const namespace = this.cursor.scope.lookUp(spelling.prefixId);
    if (spelling.expandedIn === namespace && spelling.expanded) return spelling.expanded;
    if (!namespace) throw this.undeclaredPrefix(spelling, offset);
    spelling.expandedIn = namespace;
    spelling.expanded = this.cursor.names.expand(namespace, spelling.local);
    return spelling.expanded;
  }

  private normalizeValues(input: ScannerInput, list: AttributeList | undefined): void {
    const { cursor, values } = this;
    values.clear();
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i];
      const tokenized = list?.tokenized.get(attribute.spelling);
      if (!attribute.raw && !tokenized) continue;
      const start = values.length;
      normalizeValue(input, attribute.start, attribute.end, this.references, values);
      if (tokenized) collapseSpaces(values, start);
      if (values.length - start > cursor.limits.valueLength) {
        throw cursor.limitError(attribute.offset, "valueLength", `the value of ${attribute.written} is too long`);
      }
      attribute.bytes = values.bytes;
      attribute.start = start;
      attribute.end = values.length;
    }
  }

  /** §3.3.2: adds each default that the tag does not state itself. */
  private addDefaults({ defaults }: AttributeList): void {
    const { cursor } = this;
    const { attributes } = cursor;
    const tag = ++cursor.names.tags;
    for (let i = 0; i < cursor.attributeCount; i++) attributes[i].spelling.lastTag = tag;
    for (const { name, value } of defaults) {
      if (name.lastTag === tag) continue;
      if (!name.isQName) throw notAQName(cursor, cursor.start, name);
      cursor.chargeExpansion(cursor.start, value.length);
      if (cursor.attributeCount === attributes.length) attributes.push(new ScannedAttribute());
      const attribute = attributes[cursor.attributeCount++];
      attribute.spelling = name;
      attribute.offset = -1;
      attribute.bytes = value;
      attribute.start = 0;
      attribute.end = value.length;
    }
  }

  /** Binds the `xmlns` attributes, and moves them behind the others. */
  private declareNamespaces(depth: number): void {
    const { cursor } = this;
    const { attributes, declarations } = cursor;
    const tag = ++cursor.names.tags;
    let kept = 0;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = attributes[i];
      const { spelling } = attribute;
      if (!spelling.isDeclaration) {
        attributes[kept++] = attribute;
        continue;
      }
      if (spelling.lastTag === tag) throw this.duplicate(attribute);
      spelling.lastTag = tag;
      const prefix = spelling.prefixId === NO_PREFIX ? "" : spelling.local;
      cursor.scope.declare(prefix, this.namespaceOf(attribute, prefix), depth);
      declarations.push(attribute);
    }
    cursor.attributeCount = kept;
    for (const declaration of declarations) attributes[kept++] = declaration;
  }

  /** The namespace that a declaration binds. It is nearly always the same as last time, which comparing bytes shows. */
  private namespaceOf(attribute: ScannedAttribute, prefix: string): InternedNamespace | undefined {
    const { spelling, bytes, start, end } = attribute;
    const { bound } = spelling;
    if (bound?.utf8.length === end - start && holdsAt(bytes, start, bound.utf8)) return bound.namespace;
    if (end - start > this.cursor.limits.namespaceLength) {
      throw this.cursor.limitError(attribute.offset, "namespaceLength", "a namespace name is too long");
    }
    const uri = attribute.value();
    const problem = declarationProblem(prefix, uri, this.cursor.xml11);
    if (problem) throw this.cursor.error(attribute.offset, "xml-namespace", problem);
    if (uri === "" && prefix !== "") return undefined;
    const namespace = this.cursor.names.namespace(uri);
    spelling.bound = { namespace, utf8: bytes.slice(start, end) };
    return namespace;
  }

  private duplicate({ offset, written, spelling }: ScannedAttribute): Error {
    const { cursor } = this;
    const spelled = cursor.attributes.slice(0, cursor.attributeCount).filter((other) => other.spelling === spelling);
    const how = spelled.length > 1 || spelling.isDeclaration ? "" : ", under two prefixes for one namespace";
    const message = `<${cursor.written}> has the attribute ${written} twice${how}`;
    return cursor.error(offset, "xml-duplicate-attribute", message);
  }

  private undeclaredPrefix({ prefix, text }: WrittenName, offset: number): Error {
    const message = `the prefix ${prefix} of ${text} is not declared`;
    return this.cursor.error(offset, "xml-namespace", message, hintToDeclare(prefix));
  }
}
