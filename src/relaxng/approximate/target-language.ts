// What the approximation of content models must know of the language that they are for.
import type { XsdVersion } from "../../datatypes/index.js";
import type { WriterOptions } from "../problems.js";
import type { ElementPattern, SpelledName } from "../simplified/model.js";
import type { ChildElement } from "./particles.js";

export interface TargetLanguage extends WriterOptions {
  /** The language as a message names it, such as "a DTD". */
  readonly language: string;
  /** Set where the language is XSD. */
  readonly xsdVersion?: XsdVersion;

  /** The leaf for a name with these contents. Equal arguments must give the same object. */
  leafOf(name: SpelledName, patterns: readonly ElementPattern[]): ChildElement;
}
