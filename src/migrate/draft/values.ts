// TEMPORARY
import { setValue as setItemValue } from "../document/index.js";

export { isBlank, keepPieces, piecesOf, textOf } from "../../xml/edit/index.js";
export { defaultOf, elementOf as holderOf, isNil, itemValue as literalOf, oldSlotOf } from "../document/index.js";
export const setValue = (_: unknown, ...rest: Parameters<typeof setItemValue>) => setItemValue(...rest);
