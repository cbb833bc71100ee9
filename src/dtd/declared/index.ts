// A DTD as a validating processor sees it (XML 1.0 §5.1). validate/dtd checks documents against it.
//
//   document-type.ts   the binding declarations, by name
//   constraints.ts     the validity constraints on the declarations themselves
//   values.ts          the values that each attribute type takes
//   doctypes.ts        reads the DTD of each document; external-subsets.ts keeps what documents share
//   file.ts            a DTD that was named as a schema
export { doctypeOf, ownDoctypes, withStandIn } from "./doctypes.js";
export type { DeclaredAttribute, DeclaredElement, DocumentType } from "./document-type.js";
export { collapsed, tokensOf, valueFault } from "./values.js";
