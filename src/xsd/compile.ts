// Turns the schema documents that have been read into the components of one schema. `compile` lists the passes.
// A pass goes on after an error, so that one run reports every mistake.
import type { Schema, SchemaDocument, XPathLibrary } from "../schema/index.js";
import type { Limits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { checkContentModels } from "./checks/content-models.js";
import { checkInheritedTypes } from "./checks/inherited-types.js";
import { checkRedefinitions, checkRestrictions } from "./checks/restrictions.js";
import { buildComponents } from "./components/build.js";
import { orderDefinitions } from "./components/build-order.js";
import type { Checking, Compilation } from "./components/context.js";
import { linkConstraintReferences, linkKeyrefs } from "./components/identity-constraints.js";
import { applyOverrides } from "./components/overrides.js";
import { applyRedefinitions } from "./components/redefine.js";
import { claimedNamesIn, gatherSubstitutes } from "./components/substitution-groups.js";
import { buildSymbolTables } from "./components/symbol-tables.js";
import type { LoadedDocument, LoadedDocuments } from "./documents/loaded-document.js";
import type { Problems } from "./problems.js";

/** Mistakes go to `problems`. The schema may be used only if `problems` holds no error afterwards. */
export function compile(
  { files, gaps }: LoadedDocuments,
  limits: Limits,
  problems: Problems,
  xpath?: XPathLibrary,
): Schema {
  const { version } = problems;
  const definitionsAt = applyOverrides(files, limits, problems);
  const definitions = buildSymbolTables(files, definitionsAt, problems);
  applyRedefinitions(files, definitionsAt, definitions, problems);
  const ordered = orderDefinitions(definitions, problems);
  const compilation: Compilation = {
    version,
    xpath,
    files,
    gaps,
    definitions,
    limits,
    problems,
    erroneous: new Set(),
    unresolved: [],
    reportedNames: new Set(),
    standIns: new Map(),
    complexTypes: [],
    localElements: [],
    identityConstraints: new Map(),
    constraintReferences: [],
    unfinishedGroups: new Map(),
    definedNames: {
      element: lazy(() => namesIn(definitions.element)),
      attribute: lazy(() => namesIn(definitions.attribute)),
    },
    extents: new Map(),
  };
  buildComponents(compilation, ordered);
  linkKeyrefs(compilation);
  linkConstraintReferences(compilation);
  const schema: Schema = {
    ...(version === "1.1" && { xsdVersion: version }),
    elements: componentsOf(definitions.element),
    attributes: componentsOf(definitions.attribute),
    types: componentsOf(definitions.type),
    groups: componentsOf(definitions.group),
    attributeGroups: componentsOf(definitions.attributeGroup),
    notations: componentsOf(definitions.notation),
    documents: files.map(describeDocument),
  };
  gatherSubstitutes(schema.elements.values());
  const checking: Checking = { ...compilation, schema, claimedNames: claimedNamesIn(schema) };
  checkContentModels(checking);
  const refused = checkRestrictions(checking);
  checkInheritedTypes(checking, refused);
  checkRedefinitions(checking);
  return problems.lenient ? { ...schema, tolerated: problems.toleratedFaults() } : schema;
}

function componentsOf<C>(table: ReadonlyMap<string, { readonly key: string; component?: C }>): Map<string, C> {
  const components = new Map<string, C>();
  for (const { key, component } of table.values()) if (component) components.set(key, component);
  return components;
}

function namesIn(table: ReadonlyMap<string, { readonly name: QName }>): QName[] {
  return Array.from(table.values(), ({ name }) => name);
}

function describeDocument({ xml, root, targetNamespace, builtIn, references }: LoadedDocument): SchemaDocument {
  const targets = [...references].map(([{ source }, target]) => ({ source, file: target?.xml.file }));
  return { xml, root: root.source, targetNamespace, builtIn, references: targets };
}
