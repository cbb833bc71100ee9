// The Java classes that JAXB's compiler, xjc, generates from a schema, worked out with no JVM.
// Section numbers are those of the JAXB specification. Where xjc departs from it, the model follows xjc 2.3.
//
//   java-model.ts      the data types of the model
//   bind.ts            builds the model, with classes.ts, fields.ts, particles.ts and simple-types.ts
//   java-names.ts      turns XML names into Java names
//   customisations.ts  reads the `jaxb:…` elements that change all of the above
//   clashes.ts         finds what xjc or javac would refuse; describe.ts puts it into words
//   cures.ts           finds the customisations that cure it, with the three files named …-cures.ts
//   views.ts           names the methods that give typed access to an ordered list
//   xsd11.ts           finds the parts of XSD 1.1 that xjc cannot read
//   outline.ts         turns the model into plain data
export { bindForXjc } from "./bind.js";
export { findClashes } from "./clashes.js";
export { type CuredModel, type CureOptions, cureForXjc } from "./cures.js";
export { CODE_INJECTOR, type Customisation, JAKARTA_BINDINGS, JAVAX_BINDINGS } from "./customisations.js";
export { clashWarning, describeClash, otherWarnings, warningOn } from "./describe.js";
export * from "./java-model.js";
export { type CureFinder, javaItemText, outlineJavaModel } from "./outline.js";
export { codeSourceOf, needsViewHost, planViews, type TypedView, type ViewPlan } from "./views.js";
export { xsd11Warnings } from "./xsd11.js";
