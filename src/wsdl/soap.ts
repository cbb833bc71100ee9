// The envelope of a SOAP 1.1 or 1.2 message, for a schema that declares only what the message carries.
//
//   Envelope   Header?, Body
//   Header     any elements; those that the schema declares are checked
//   Body       elements that the schema declares, the wrappers of RPC-style operations, or a Fault
//   Fault      any elements; its detail is checked as a header is
import type { ElementDeclaration, Particle, Schema, Term, Wildcard } from "../schema/index.js";
import { memoized, remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { declare, once, UNCHECKED } from "./declarations.js";
import { rpcWrappers } from "./rpc.js";

const SOAP_11 = "http://schemas.xmlsoap.org/soap/envelope/";
const SOAP_12 = "http://www.w3.org/2003/05/soap-envelope";

const DECLARED: Wildcard = { ...UNCHECKED, processContents: "strict" };

/** The envelopes made for a schema, by their namespace. */
const envelopesOf = memoized((_: Schema) => new Map<string, ElementDeclaration>());
/** The namespace of the envelope, for each particle that matches a child of its header or body. */
const entryNamespaces = new WeakMap<Particle, string>();

/** What the validator needs for SOAP messages. It is handed over, so that generated modules do not carry it. */
export const SOAP_ENVELOPES = { declarationOf: soapEnvelope, allowsAttribute: isSoapAttribute } as const;
export type Envelopes = typeof SOAP_ENVELOPES;

/** The declaration for a root of this name, if it is a SOAP envelope. */
function soapEnvelope(schema: Schema, { namespace, local }: QName): ElementDeclaration | undefined {
  if (local !== "Envelope" || (namespace !== SOAP_11 && namespace !== SOAP_12)) return undefined;
  return remember(envelopesOf(schema), namespace, () => declareEnvelope(schema, namespace));
}

/**
 * Whether an attribute is one that SOAP puts on a child of the header or the body, such as `mustUnderstand`. The schema
 * of that child need not allow it.
 * @param particle the particle that the attribute's element matched
 */
function isSoapAttribute(particle: Particle | undefined, attribute: QName): boolean {
  return particle !== undefined && entryNamespaces.get(particle) === attribute.namespace;
}

function declareEnvelope(schema: Schema, namespace: string): ElementDeclaration {
  // Where a declaration and a wildcard both match, the automaton takes the declaration.
  const anyNumberOf = (terms: readonly Term[]): Particle => {
    const particles = terms.map(once);
    for (const particle of particles) entryNamespaces.set(particle, namespace);
    return { min: 0, max: Infinity, term: { kind: "choice", particles } };
  };
  const checkedIfDeclared = anyNumberOf([...schema.elements.values(), UNCHECKED]);
  const detailName = namespace === SOAP_11 ? { namespace: "", local: "detail" } : { namespace, local: "Detail" };
  const fault = declare({ namespace, local: "Fault" }, [
    anyNumberOf([declare(detailName, [checkedIfDeclared]), UNCHECKED]),
  ]);
  const header = declare({ namespace, local: "Header" }, [checkedIfDeclared]);
  const body = declare({ namespace, local: "Body" }, [anyNumberOf([fault, ...rpcWrappers(schema), DECLARED])]);
  const particles = [{ ...once(header), min: 0 }, once(body)];
  // SOAP 1.1 §4.1.1 lets elements of other namespaces follow the body.
  const foreign: Wildcard = { ...UNCHECKED, constraint: { variety: "not", namespaces: [namespace, ""] } };
  if (namespace === SOAP_11) particles.push({ min: 0, max: Infinity, term: foreign });
  return declare({ namespace, local: "Envelope" }, particles);
}
