// Resolves the names in an expression: prefixes, variables, types and functions.
//
// A name that is unknown does not stop the parser, which goes on with a stand-in. A syntax error further on may be
// the cause, and is then reported instead.
import { builtinNames } from "../../datatypes/builtins.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import { listOf } from "../../support/diagnostic.js";
import { type QName, sameName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";
import type { Span } from "../../xml/tree.js";
import type { NamedDeclaration, StaticContext } from "../context.js";
import type { SchemaType } from "../data-model.js";
import { XPathError } from "../errors.js";
import { arityOf } from "../functions/definition.js";
import { FUNCTION_NAMESPACE, FUNCTIONS } from "../functions/library.js";
import { ANY_ATOMIC, findBuiltinType, isAtomicType, STRING, xs } from "../values/types.js";
import type { Token } from "./tokens.js";
import type { Expression, ExpressionBody } from "./tree.js";

const USUAL_PREFIXES: ReadonlyMap<string, string> = new Map([
  ["xs", XSD_NAMESPACE],
  ["xsi", XSI_NAMESPACE],
  ["fn", FUNCTION_NAMESPACE],
]);

const STAND_IN: ExpressionBody = { kind: "sequence", operands: [] };

/** The namespace of a prefix. The prefix "" asks for the default namespace of elements and types. */
export function namespaceOf(prefix: string, context: StaticContext): string | undefined {
  if (prefix === "") return context.defaultNamespace ?? "";
  if (prefix === "xml") return XML_NAMESPACE;
  return context.resolvePrefix ? context.resolvePrefix(prefix) : USUAL_PREFIXES.get(prefix);
}

export class Scope {
  /** The first name that could not be resolved. */
  error: XPathError | undefined;
  /** The variables that enclosing expressions bind, outermost first. */
  readonly bound: QName[] = [];

  constructor(readonly context: StaticContext) {}

  namespace(prefix: string, at: Span): string {
    const namespace = namespaceOf(prefix, this.context);
    if (namespace !== undefined) return namespace;
    const usual = USUAL_PREFIXES.get(prefix);
    this.report("XPST0081", `the prefix ${prefix} is not declared`, at, usual && `add xmlns:${prefix}="${usual}"`);
    return "";
  }

  /** @param unprefixed the namespace of a name without a prefix; by default, that of elements and types */
  name(token: Token, unprefixed?: string): QName {
    const colon = token.text.indexOf(":");
    if (colon < 0) return { namespace: unprefixed ?? this.namespace("", token), local: token.text };
    return { namespace: this.namespace(token.text.slice(0, colon), token), local: token.text.slice(colon + 1) };
  }

  variable(token: Token): ExpressionBody {
    const name = this.name(token, "");
    const slot = this.bound.findLastIndex((each) => sameName(each, name));
    if (slot >= 0) return { kind: "variable", slot };
    const externals = this.context.variables ?? [];
    const external = externals.findIndex((each) => sameName(each, name));
    if (external >= 0) return { kind: "external", slot: external };
    const known = [...this.bound, ...externals].map(({ local }) => `$${local}`);
    this.report("XPST0008", `there is no variable $${token.text}`, token, didYouMean(`$${token.text}`, known));
    return STAND_IN;
  }

  schemaType(token: Token): SchemaType {
    return this.findType(this.name(token)) ?? this.unknownType("XPST0008", "type", token);
  }

  atomicType(token: Token): SimpleType {
    const type = this.findType(this.name(token));
    return type && isAtomicType(type) ? type : this.unknownType("XPST0051", "atomic type", token);
  }

  castTarget(token: Token): SimpleType {
    const type = this.atomicType(token);
    if (isAbstract(type)) this.report("XPST0080", `nothing can be cast to ${token.text}, which is abstract`, token);
    return type;
  }

  declaration(kind: "element" | "attribute", token: Token): NamedDeclaration | undefined {
    const name = this.name(token, kind === "attribute" ? "" : undefined);
    const found = this.context.findDeclaration?.(kind, name);
    if (!found) this.report("XPST0008", `no declaration of the ${kind} ${token.text} is in scope`, token);
    return found;
  }

  /** A call of a library function, or of a type's constructor function, which is a cast. */
  call(token: Token, operands: readonly Expression[]): ExpressionBody {
    const name = this.name(token, FUNCTION_NAMESPACE);
    const definition = name.namespace === FUNCTION_NAMESPACE ? FUNCTIONS.get(name.local) : undefined;
    if (definition) {
      const arity = arityOf(definition);
      if (operands.length < arity.min || operands.length > arity.max) return this.wrongArity(token, arity, operands);
      const omitted = definition.parameters[operands.length]?.omitted;
      if (omitted !== "context" && omitted !== "context-string") return { kind: "call", definition, operands };
      const span = { start: token.start, end: token.end };
      const implied = omitted === "context" ? { kind: omitted } : this.call({ ...token, text: "string" }, []);
      return { kind: "call", definition, operands: [...operands, { ...implied, ...span }] };
    }
    const type = this.findType(name);
    if (type && isAtomicType(type) && !isAbstract(type)) {
      if (operands.length !== 1) return this.wrongArity(token, { min: 1, max: 1 }, operands);
      return { kind: "cast", operator: "cast", operand: operands[0], type, allowsEmpty: true };
    }
    const meansType = name.namespace === XSD_NAMESPACE || builtinNames("1.1").some((local) => local === token.text);
    const hint = meansType ? typeHint(token) : didYouMean(name.local, FUNCTIONS.keys());
    this.report("XPST0017", `XPath 2.0 has no function ${token.text}()`, token, hint);
    return STAND_IN;
  }

  report(code: string, message: string, at: Span, hint?: string): void {
    this.error ??= new XPathError(code, message, hint).at(at);
  }

  private wrongArity(token: Token, { min, max }: { min: number; max: number }, given: readonly Expression[]) {
    const counts = max === Infinity ? [min, "more"] : Array.from({ length: max - min + 1 }, (_, i) => min + i);
    const takes = `${listOf(counts.map(String))} argument${min === 1 && max === 1 ? "" : "s"}`;
    this.report("XPST0017", `${token.text}() takes ${takes}, not ${given.length}`, token);
    return STAND_IN;
  }

  private findType(name: QName): SchemaType | undefined {
    return findBuiltinType(name) ?? this.context.findType?.(name);
  }

  private unknownType(code: string, what: string, token: Token): SimpleType {
    this.report(code, `there is no ${what} ${token.text}`, token, typeHint(token));
    return STRING;
  }
}

function isAbstract(type: SimpleType): boolean {
  return type === ANY_ATOMIC || type === xs("NOTATION");
}

/** For the name of a built-in type that is misspelled, or lacks its prefix. */
function typeHint({ text }: Token): string | undefined {
  const colon = text.indexOf(":");
  const names = builtinNames("1.1");
  if (colon < 0 && names.some((name) => name === text)) return `did you mean xs:${text}?`;
  return didYouMean(text.slice(colon + 1), names, (name) => `${text.slice(0, colon + 1) || "xs:"}${name}`);
}
