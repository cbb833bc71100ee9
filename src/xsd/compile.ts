import type { Schema, SchemaDocument } from "../schema/index.js";
import type { Limits } from "../support/limits.js";
import { checkContentModels } from "./checks/content-models.js";
import { checkExtensions } from "./checks/extensions.js";
import { checkRedefinitions, checkRestrictions } from "./checks/restrictions.js";
import { buildComponents } from "./components/build.js";
import { type Components, type Definition, indexDefinitions, type Space } from "./components/definitions.js";
import { linkKeyrefs } from "./components/identity-constraints.js";
import { orderDefinitions } from "./components/order.js";
import { applyRedefinitions } from "./components/redefine.js";
import type { Assembly } from "./components/scope.js";
import { gatherSubstitutes } from "./components/substitution-groups.js";
import type { SchemaFile, SchemaFiles } from "./documents/schema-file.js";
import type { Problems } from "./problems.js";

/** From schema documents to components. The result is sound only if `problems` has no error afterwards. */
export function compile({ files, gaps }: SchemaFiles, limits: Limits, problems: Problems): Schema {
  const definitions = indexDefinitions(files, problems);
  applyRedefinitions(files, definitions, problems);
  const ordered = orderDefinitions(definitions, problems);
  const assembly: Assembly = {
    files,
    gaps,
    definitions,
    limits,
    problems,
    damaged: new Set(),
    complexTypes: [],
    localElements: [],
    identityConstraints: new Map(),
    extents: new Map(),
  };
  buildComponents(assembly, ordered);
  linkKeyrefs(assembly);
  const schema: Schema = {
    elements: componentsOf(definitions.element),
    attributes: componentsOf(definitions.attribute),
    types: componentsOf(definitions.type),
    groups: componentsOf(definitions.group),
    attributeGroups: componentsOf(definitions.attributeGroup),
    notations: componentsOf(definitions.notation),
    documents: files.map(describeDocument),
  };
  gatherSubstitutes(schema.elements.values());
  checkContentModels(assembly, schema);
  checkRestrictions(assembly);
  checkExtensions(assembly);
  checkRedefinitions(assembly);
  return schema;
}

function componentsOf<S extends Space>(table: ReadonlyMap<string, Definition<S>>): Map<string, Components[S]> {
  const components = new Map<string, Components[S]>();
  for (const [key, { component }] of table) if (component) components.set(key, component);
  return components;
}

function describeDocument({ xml, targetNamespace, builtIn, references }: SchemaFile): SchemaDocument {
  const targets = [...references].map(([{ source }, target]) => ({ source, file: target?.xml.file }));
  return { xml, targetNamespace, builtIn, references: targets };
}
