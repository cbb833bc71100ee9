// Tells a listener what the validator has found out about an element.
import type { Value } from "../datatypes/index.js";
import type { TypeDefinition } from "../schema/components.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import type { TextBuffer } from "../xml/text-buffer.js";
import { AssessedValue, type ElementAssessment, type ValidationListener } from "./listener.js";
import type { OpenElement } from "./open-elements.js";
import { contextOf } from "./values.js";

/**
 * @param name as the document has it, also where it is misspelled
 * @param lastSelected the type that type alternatives last gave an element
 */
export function reportStart(
  listener: ValidationListener,
  name: XmlName,
  element: OpenElement,
  lastSelected: TypeDefinition | undefined,
  cursor: XmlCursor,
): void {
  const { declared, type, particle, content, depth } = element;
  const { declaration } = declared;
  const nil = content === "nil";
  const selectedType = declaration?.typeTable && lastSelected;
  element.assessment = { name, declaration, type: type?.definition, selectedType, particle, nil, depth };
  listener.startElement?.(element.assessment, cursor);
}

/** @param parsed the value of `text`, if the validator had to parse it */
export function reportEnd(
  listener: ValidationListener,
  element: OpenElement,
  text: TextBuffer,
  parsed: Value | undefined,
  cursor: XmlCursor,
): void {
  if (listener.value !== undefined && element.keepsText && element.value !== undefined) {
    const { type, constraint } = element.value;
    listener.value(
      constraint !== undefined && text.length === 0
        ? new AssessedValue(type, constraint.lexical, true, contextOf(constraint, cursor), parsed)
        : new AssessedValue(type, text.toString(), false, cursor, parsed),
    );
  }
  listener.endElement?.(element.assessment as ElementAssessment, cursor);
}
