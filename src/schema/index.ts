// The schema model: the read-only components of XSD Part 1, and the questions that the commands ask about them.
export * from "./any-type.js"; // xs:anyType
export * from "./attributes.js"; // a type's attributes, and the declaration for each
export * from "./children.js"; // a type's children, and the declaration for each
export type * from "./components.js"; // the components themselves
export * from "./derivation.js"; // whether one type derives from another
export * from "./find-type.js"; // types by name
export * from "./is-schema.js"; // whether a value is a schema
export * from "./name-test.js"; // the name tests of identity constraints
export * from "./particles.js"; // walks over a content model
export * from "./plain-element.js"; // an element declaration with only a name and a type
export * from "./subtypes.js"; // the types that xsi:type may name
export * from "./type-names.js"; // how messages name a type
export * from "./values.js"; // the values of texts and attributes
export type { AssertionFacetTest, XPathLibrary } from "./xpath-library.js"; // the XPath code that a test carries with it
