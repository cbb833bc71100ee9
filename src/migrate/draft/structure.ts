// TEMPORARY
import { insertElement, reorderChildren } from "../../xml/edit/index.js";
import { remove as removeItem } from "../document/index.js";

export { detachAttribute } from "../../xml/edit/index.js";
export { makeElement, type NewName, rename } from "../document/index.js";
export const insert = (_: unknown, ...rest: Parameters<typeof insertElement>) => insertElement(...rest);
export const reorder = (_: unknown, ...rest: Parameters<typeof reorderChildren>) => reorderChildren(...rest);
export const remove = (_: unknown, ...rest: Parameters<typeof removeItem>) => removeItem(...rest);
