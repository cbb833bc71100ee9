// The elements that wrap the messages of RPC-style operations. WSDL 1.1 §3.5 implies them, and no schema declares them.
//
// An operation `add` whose input has the parts `a` and `b` is called with <m:add><a>1</a><b>2</b></m:add>. Its output is
// wrapped in <m:addResponse>, and the parts are in no namespace (WS-I Basic Profile 1.1, R2729 and R2735).
// Only `use="literal"` is read, because under `use="encoded"` a message need not have the form that its types give.
import { type ElementDeclaration, findType, plainElement, type Schema } from "../schema/index.js";
import { nameKey, type QName } from "../support/qname.js";
import { attributeValue, childElements, expandName, type XmlElement } from "../xml/tree.js";
import { declare, once } from "./declarations.js";
import { WSDL_11 } from "./description.js";

/** The namespaces of the bindings to SOAP 1.1 and 1.2. */
const SOAP_BINDINGS = [`${WSDL_11}soap/`, `${WSDL_11}soap12/`];
/** What is added to the name of an operation to name its wrapper, for each direction. */
const SUFFIXES = { input: "", output: "Response" } as const;

/** A message of an RPC-style operation: the name of its wrapper, and the `wsdl:part` elements that go inside. */
interface RpcMessage {
  readonly name: QName;
  readonly parts: readonly XmlElement[];
}

/** The `wsdl:message` or `wsdl:portType` that an attribute of `element` names. */
type FindDefinition = (kind: string, element: XmlElement | undefined, attribute: string) => XmlElement | undefined;

/** One wrapper for each name. It is left out if the schema declares that name, or lacks the type of a part. */
export function rpcWrappers(schema: Schema): ElementDeclaration[] {
  const roots = schema.documents.map(({ root }) => root).filter(({ namespace }) => namespace === WSDL_11);
  const find = definitionFinder(roots);
  const bindings = roots.flatMap((root) => childrenNamed(root, "binding"));
  const wrappers = new Map<string, ElementDeclaration>();
  for (const { name, parts } of bindings.flatMap((binding) => [...rpcMessages(binding, find)])) {
    const key = nameKey(name);
    if (wrappers.has(key) || schema.elements.has(key)) continue;
    const accessors = parts.flatMap((part) => accessorOf(part, schema) ?? []);
    if (accessors.length === parts.length) wrappers.set(key, declare(name, accessors.map(once)));
  }
  return [...wrappers.values()];
}

function* rpcMessages(binding: XmlElement, find: FindDefinition): Generator<RpcMessage> {
  const signatures = childrenNamed(find("portType", binding, "type"), "operation");
  for (const operation of childrenNamed(binding, "operation")) {
    const style =
      trimmed(soapChild(operation, "operation"), "style") ?? trimmed(soapChild(binding, "binding"), "style");
    if (style !== "rpc") continue;
    const signature = signatures.find((each) => nameOf(each) === nameOf(operation));
    for (const [direction, suffix] of Object.entries(SUFFIXES)) {
      const body = soapChild(childrenNamed(operation, direction).at(0), "body");
      const message = find("message", childrenNamed(signature, direction).at(0), "message");
      if (!body || !message || trimmed(body, "use") === "encoded") continue;
      // The parts that are not listed travel in the header, or as attachments.
      const listed = trimmed(body, "parts")?.split(/\s+/);
      const parts = childrenNamed(message, "part").filter((part) => listed?.includes(nameOf(part)) ?? true);
      yield { name: { namespace: trimmed(body, "namespace") ?? "", local: nameOf(operation) + suffix }, parts };
    }
  }
}

/** The element that is named after a part. It has the part's type, or else holds the part's element. */
function accessorOf(part: XmlElement, schema: Schema): ElementDeclaration | undefined {
  const name = { namespace: "", local: nameOf(part) };
  const [typeName, elementName] = [referenceIn(part, "type"), referenceIn(part, "element")];
  const type = typeName && findType(schema, typeName);
  if (type) return { ...plainElement(name, type), source: part };
  const element = elementName && schema.elements.get(nameKey(elementName));
  return element && { ...declare(name, [once(element)]), source: part };
}

function definitionFinder(roots: readonly XmlElement[]): FindDefinition {
  const definitions = new Map<string, XmlElement>();
  for (const root of roots) {
    const namespace = trimmed(root, "targetNamespace") ?? "";
    for (const child of childElements(root)) {
      definitions.set(`${child.local} ${nameKey({ namespace, local: nameOf(child) })}`, child);
    }
  }
  return (kind, element, attribute) => {
    const name = element && referenceIn(element, attribute);
    return name && definitions.get(`${kind} ${nameKey(name)}`);
  };
}

function childrenNamed(parent: XmlElement | undefined, local: string, namespaces = [WSDL_11]): XmlElement[] {
  const children = parent ? childElements(parent) : [];
  return children.filter((child) => child.local === local && namespaces.includes(child.namespace));
}

function soapChild(parent: XmlElement | undefined, local: string): XmlElement | undefined {
  return childrenNamed(parent, local, SOAP_BINDINGS).at(0);
}

function trimmed(element: XmlElement | undefined, attribute: string): string | undefined {
  return element && attributeValue(element, attribute)?.trim();
}

function nameOf(element: XmlElement): string {
  return trimmed(element, "name") ?? "";
}

function referenceIn(element: XmlElement, attribute: string): QName | undefined {
  const written = trimmed(element, attribute);
  return written === undefined ? undefined : expandName(element, written);
}
