// The fuzz targets by name. Each is loaded only when it is run, since some load a judge.
import type { Target } from "../target.js";

export const TARGETS: ReadonlyMap<string, () => Promise<Target>> = new Map([
  ["xml", async () => (await import("./xml.js")).xmlTarget],
  ["dtd-subset", async () => (await import("./dtd-subset.js")).dtdSubsetTarget],
  ["xsd", async () => (await import("./xsd.js")).xsdTarget],
  ["patterns", async () => (await import("./patterns.js")).patternsTarget],
  ["identity-paths", async () => (await import("./identity-paths.js")).identityPathsTarget],
  ["catalogs", async () => (await import("./catalogs.js")).catalogsTarget],
  ["profiles", async () => (await import("./profiles.js")).profilesTarget],
  ["schema-pairs", async () => (await import("./schema-pairs.js")).schemaPairsTarget],
  ["plans", async () => (await import("./plans.js")).plansTarget],
  ["rnc", async () => (await import("./grammars.js")).rncTarget],
  ["dtd", async () => (await import("./grammars.js")).dtdTarget],
]);
