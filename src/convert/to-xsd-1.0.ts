// Decides whether an XSD 1.1 schema can be written as XSD 1.0 part by part, with its type names and derivations.
// Where it cannot, `convert` rebuilds it from a grammar, which always gives a legal schema. Either way, the rules that
// XSD 1.1 applies without any markup are lost.
import { loadXsd } from "../load/index.js";
import { findContentDefinitions } from "../model/relaxation/content-definitions.js";
import { findVersionDifferences } from "../model/version-differences.js";
import type { TextFile, Warnings } from "../relaxng/index.js";
import { contentParticle, openContentOf, type Schema } from "../schema/index.js";
import { type Diagnostic, type SourceRange, startOf, warningAt } from "../support/diagnostic.js";
import { SchemaError } from "../support/errors.js";
import type { LoadSettings } from "../xsd/index.js";

function mustRebuild(at: SourceRange, cause: string): Diagnostic {
  const message = `${cause}, so the schema is rebuilt from its content models; derivations are lost, and xsi:type may be refused`;
  return warningAt(at, "convert-narrowed", message);
}

/** Warns of the first construct that cannot just be left out, since valid documents would then be refused. */
export function findReasonToRebuild(schema: Schema): Diagnostic | undefined {
  const { definitions, elements } = findContentDefinitions(schema);
  const origin = startOf(schema.documents[0].xml.file);
  for (const { typeTable, substitutionHeads, source = origin } of elements) {
    if (typeTable) return mustRebuild(source, "XSD 1.0 has no type alternatives");
    if (substitutionHeads) return mustRebuild(source, "in XSD 1.0 an element has only one substitution head");
  }
  for (const { type, ownParticle, source = origin } of definitions) {
    if (!type) continue;
    if (openContentOf(type)) return mustRebuild(source, "XSD 1.0 has no open content");
    const content = contentParticle(type);
    if (ownParticle && content?.term.kind === "all" && content !== ownParticle)
      return mustRebuild(source, "XSD 1.0 cannot extend an xs:all");
  }
  return undefined;
}

/** Warns if the files break a rule that only XSD 1.0 has, as a wildcard does that competes with an element. */
export async function checkAsXsd10(
  schema: Schema,
  files: readonly TextFile[],
  { limits, signal, lenient }: LoadSettings,
): Promise<Diagnostic | undefined> {
  const texts = new Map(files.map(({ name, text }) => [name, text]));
  try {
    await loadXsd(
      { name: files[0].name, text: files[0].text },
      {
        limits,
        signal,
        lenient,
        xsdVersion: "1.0",
        resolver: (_, { location }) => texts.get(decodeURIComponent(location ?? "")),
      },
    );
    return undefined;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const { message } = error.diagnostics.find(({ severity }) => severity === "error") ?? error;
    return mustRebuild(startOf(schema.documents[0].xml.file), `it breaks a rule of XSD 1.0 (${message})`);
  }
}

/** @param target a grammar has warnings of its own for the IDs that it cannot keep */
export function warnOfImplicitRules(schema: Schema, target: "xsd-1.0" | "grammar", warnings: Warnings): void {
  for (const { at, rule, stricter, message } of schema.xsdVersion === "1.1" ? findVersionDifferences(schema) : []) {
    if (rule === "id" && target === "grammar") continue;
    if (stricter === "1.1") warnings.loosened(at, message);
    else warnings.narrowed(at, message);
  }
}
