// TEMPORARY
import * as edit from "../../xml/edit/index.js";
import type { XmlElement } from "../../xml/tree.js";
export const { isTextual } = edit;
export const layOut = (element: XmlElement, _: unknown) => edit.layOut(element);
