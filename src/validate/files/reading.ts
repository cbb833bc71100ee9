import { loadCatalogs } from "../../xml/catalog.js";
import { localEntityLoader } from "../../xml/entity-loader.js";
import type { ReaderOptions } from "../../xml/events.js";
import type { EngineOptions } from "./engine.js";

/** How every engine reads documents: external entities only on request, and then through the catalogs. */
export function readingOptions({
  limits,
  loadExternal,
  catalogs,
}: Pick<EngineOptions, "limits" | "loadExternal" | "catalogs">): ReaderOptions {
  if (!loadExternal) return { limits };
  const catalog = loadCatalogs(catalogs);
  return { limits, loadEntity: localEntityLoader((id) => catalog.resolveExternal(id)) };
}
