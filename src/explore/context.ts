// What the functions that turn components into page data share.

import type { AttributeUse } from "../schema/index.js";
import type { Inventory } from "./inventory.js";
import type { Names } from "./names.js";
import type { AttributeUseData } from "./page-data.js";
import type { SourceFiles } from "./source-files.js";
import type { UntypedLists } from "./untyped-lists.js";
import type { SampleUsage } from "./usage.js";

export interface PageContext {
  readonly inventory: Inventory;
  readonly names: Names;
  readonly sources: SourceFiles;
  readonly untyped: UntypedLists;
  readonly usage: SampleUsage | undefined;
  /** The uses so far, each with its position in `PageData.attributeUses`. */
  readonly attributeUses: Map<AttributeUse, { readonly index: number; readonly data: AttributeUseData }>;
}
