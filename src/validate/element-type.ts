// Decides which type an element is checked against, and whether it is nil, where an `xsi` attribute or an unusual
// declaration has a say (Part 1 §3.3.4, cvc-elt.1 to 4, and cvc-type.2).
import { isAbstract, isErrorType, type TypeAlternative } from "../schema/index.js";
import type { XmlCursor } from "../xml/events.js";
import type { CompiledSchema, CompiledType } from "./compiled-schema.js";
import { conflictWithLocal } from "./consistency.js";
import { abstractElement, forbiddenElement, undeclared } from "./declaration-problems.js";
import type { OpenElement } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";
import { needsUnresolved } from "./unresolved.js";
import { abstractType, findAttribute, readXsiNil, readXsiType } from "./xsi.js";

/**
 * Undefined for a skipped element. After an error the type is only a guess, so the element is muted.
 * @param alternative the first of the declaration's type alternatives whose test is true
 */
export function governingType(
  compiled: CompiledSchema,
  reporter: ViolationReporter,
  element: OpenElement,
  cursor: XmlCursor,
  alternative: TypeAlternative | undefined,
): CompiledType | undefined {
  const { declaration, local } = element.declared;
  let { type } = element.declared;
  if (!type) return undefined;
  if (declaration?.typeTable) type = compiled.type(alternative?.type ?? declaration.typeTable.defaultType);
  if (isErrorType(type.definition)) {
    reporter.atElement(element, forbiddenElement(element, alternative));
    return undefined;
  }
  const xsiType = findAttribute(cursor, compiled.xsi.type);
  const named = xsiType && readXsiType(compiled.schema, declaration, xsiType, cursor, type.definition);
  if (named && "kind" in named) type = compiled.type(named);
  const unresolved = declaration?.unresolved ?? type.definition.unresolved;
  if (unresolved) {
    reporter.atElement(element, needsUnresolved(`<${element.written}>`, unresolved));
    return undefined;
  }
  const conflict = local && conflictWithLocal(`<${element.written}>`, type.definition, local);
  if (named && "code" in named) reporter.atAttribute(cursor, xsiType, named);
  else if (conflict) reporter.atElement(element, conflict);
  else if (!named && element.declared.undeclared)
    reporter.atElement(element, undeclared(compiled.schema, element, cursor));
  else if (declaration?.abstract) reporter.atElement(element, abstractElement(declaration, cursor));
  else if (isAbstract(type.definition))
    reporter.atElement(element, abstractType(compiled.schema, declaration, type.definition, cursor));
  else return type;
  element.muted = true;
  return type;
}

/** What an element may hold after its `xsi:nil`. Undefined if that changes nothing. */
export function contentAfterNil(
  compiled: CompiledSchema,
  reporter: ViolationReporter,
  element: OpenElement,
  cursor: XmlCursor,
): "nil" | "skipped" | undefined {
  const attribute = findAttribute(cursor, compiled.xsi.nil);
  if (!attribute) return undefined;
  const nil = readXsiNil(element.declared.declaration, attribute, cursor);
  if (typeof nil === "boolean") return nil ? "nil" : undefined;
  reporter.atAttribute(cursor, attribute, nil);
  // The element was meant to be nil, so missing content would only repeat that error.
  return /true|1/.test(attribute.value()) ? "skipped" : undefined;
}
