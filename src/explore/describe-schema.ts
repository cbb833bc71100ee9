// A whole schema as page data.
import { bindSchema } from "../model/index.js";
import type { Schema } from "../schema/index.js";
import { takeTurn } from "../support/turns.js";
import type { PageContext } from "./context.js";
import { describeComponent } from "./describe-components.js";
import { documentationIn } from "./documentation.js";
import { rootsOf } from "./examples.js";
import { Inventory } from "./inventory.js";
import { namesFor } from "./names.js";
import type { PageOptions } from "./options.js";
import type { ComponentData, PageData } from "./page-data.js";
import { SourceFiles } from "./source-files.js";
import { findUntypedLists } from "./untyped-lists.js";
import { countUsage } from "./usage.js";

export async function describeSchema(schema: Schema, options: PageOptions): Promise<PageData> {
  const { samples = [], signal } = options;
  const model = bindSchema(schema);
  const roots = rootsOf(schema, options.root);
  const inventory = new Inventory(schema);
  const usage = samples.length > 0 ? await countUsage(inventory, samples, options) : undefined;
  const namespaces = inventory.components.flatMap(({ name }) => name?.namespace ?? []);
  const context: PageContext = {
    inventory,
    names: namesFor(schema, model.namespace, namespaces),
    sources: new SourceFiles(schema),
    untyped: findUntypedLists(model),
    usage,
    attributeUses: new Map(),
  };

  const components: ComponentData[] = [];
  // The inventory grows as built-in types are referred to, and the loop reaches those too.
  for (const component of inventory.components) {
    await takeTurn(signal);
    components.push(describeComponent(context, component));
  }
  const files = context.sources.list();
  const [main] = schema.documents;
  return {
    title: files[0]?.name.split("/").at(-1) ?? "Schema",
    documentation: main && documentationIn(main.root),
    components,
    attributeUses: Array.from(context.attributeUses.values(), ({ data }) => data),
    roots: roots.map((root) => inventory.refOf(root)),
    namespaces: context.names.namespaces,
    hasTargetNamespace: model.namespace !== "",
    files,
    samples: usage && { documents: usage.documents, invalid: usage.invalid },
  };
}
