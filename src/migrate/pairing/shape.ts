import { builtin } from "../../datatypes/index.js";

export { holdsQNames as mayHoldQNames } from "../../datatypes/index.js"; // TEMPORARY
export {
  type MemberTable as Shape,
  memberTableOf as shapeOf,
  rootTableOf as rootsOf,
  type TypeMember as Member,
} from "../../pairing/index.js"; // TEMPORARY
export const QNAME = builtin("QName"); // TEMPORARY
