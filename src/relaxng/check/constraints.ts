// RELAX NG §4.16: the constraints on single patterns. They hold even in a pattern that no document can reach.
import { quote } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { dataType, isKnownLibrary, namedType, valueFacet } from "../datatypes.js";
import type { NameClass, Pattern } from "../grammar/model.js";
import { schemaError } from "../problems.js";

/** The spec gives this name without the final slash that Namespaces in XML has. */
const RESERVED_NAMESPACE = "http://www.w3.org/2000/xmlns";

/** Throws if the pattern itself breaks a constraint. `inherited` is the namespace that its file inherits. */
export function checkConstraints(pattern: Pattern, inherited: string, limits: Limits): void {
  if (pattern.kind === "element" || pattern.kind === "attribute") {
    for (const nameClass of nameClassesIn(pattern.name)) {
      checkException(nameClass);
      if (nameClass.kind === "name") checkName(nameClass.local, nameClass);
      if (pattern.kind === "attribute") checkNotDeclaration(nameClass, inherited);
    }
  } else if (pattern.kind === "ref" || pattern.kind === "parentRef") checkName(pattern.name, pattern);
  else if (pattern.kind === "data" && isKnownLibrary(pattern)) dataType(pattern, limits);
  // Most values are in the built-in library, whose two types take any text.
  else if (pattern.kind === "value" && pattern.library === "") namedType(pattern);
  else if (pattern.kind === "value" && isKnownLibrary(pattern)) valueFacet(pattern);
}

/**
 * §3 takes its names from the second edition of XML 1.0, where no digit or combining mark of any script starts a name.
 * The letters that later editions added are accepted, since documents may use them.
 */
export function checkName(name: string, { at }: Pick<Pattern, "at">): void {
  if (!/^[\p{M}\p{Nd}]/u.test(name)) return;
  throw schemaError(at, "rng-name", `${quote(name)} is not a name: it starts with a digit or a combining mark`);
}

/** A name class and all those inside it. */
function nameClassesIn(nameClass: NameClass): NameClass[] {
  if (nameClass.kind === "name") return [nameClass];
  const inner = nameClass.kind === "choice" ? nameClass.members : nameClass.except ? [nameClass.except] : [];
  return [nameClass, ...inner.flatMap(nameClassesIn)];
}

/** An exception must be narrower in kind than the name class that it is taken from. */
function checkException(outer: NameClass): void {
  if (!("except" in outer) || !outer.except) return;
  const stray = nameClassesIn(outer.except).find(({ kind }) => kind === "anyName" || kind === outer.kind);
  if (!stray) return;
  const message = `${stray.kind} cannot stand in the exception of ${outer.kind} (RELAX NG §4.16)`;
  throw schemaError(stray.at, "rng-name", message);
}

function checkNotDeclaration(nameClass: NameClass, inherited: string): void {
  if (nameClass.kind !== "name" && nameClass.kind !== "nsName") return;
  const namespace = nameClass.namespace ?? inherited;
  const isXmlns = nameClass.kind === "name" && namespace === "" && nameClass.local === "xmlns";
  if (!isXmlns && namespace !== RESERVED_NAMESPACE) return;
  const message = "a namespace declaration is not an attribute, so no pattern can name it (RELAX NG §4.16)";
  throw schemaError(nameClass.at, "rng-name", message, "documents may declare any namespace; remove the pattern");
}
