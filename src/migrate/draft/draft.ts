// TEMPORARY
import { findAttribute } from "../../xml/tree.js";
import type { MigratingElement } from "../document/index.js";

export type { NodeValue as Literal } from "../../xml/edit/index.js";
export { childElements as childrenOf } from "../../xml/tree.js";
export {
  historyOf,
  label,
  type MigratingDocument as Draft,
  type MigratingElement as DraftElement,
  type MigratingItem as Item,
  type NamedItem,
} from "../document/index.js";
export const attributeOf = (element: MigratingElement, namespace: string, local: string) =>
  findAttribute(element, local, namespace);
