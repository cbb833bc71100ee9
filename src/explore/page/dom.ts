// Builds elements. A string always becomes a text node, so nothing from a schema is ever read as markup.

/** What is absent, false or empty adds nothing, so a part can be written as `condition && part`. */
export type Content = Node | string | undefined | false | readonly Content[];

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** @param attributes a string is the class */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes | string = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  append(element, content);
  return element;
}

export function append(parent: ParentNode, content: Content): void {
  if (!content) return;
  if (typeof content === "string" || content instanceof Node) parent.append(content);
  else for (const part of content) append(parent, part);
}

export function fill(parent: ParentNode, ...content: Content[]): void {
  parent.replaceChildren();
  append(parent, content);
}

export function isEmpty(content: Content): boolean {
  return !content || (Array.isArray(content) && content.every(isEmpty));
}

export function button(attributes: Attributes | string, label: Content, onClick: () => void): HTMLButtonElement {
  const element = h("button", attributes, label);
  element.type = "button";
  element.addEventListener("click", onClick);
  return element;
}

export function joined(parts: readonly Content[], separator: string): Content {
  return parts.map((part, index) => [index > 0 && separator, part]);
}

/** Whether a click asks the browser for something of its own, such as a new tab. */
export function isModified({ ctrlKey, metaKey, altKey, shiftKey }: MouseEvent): boolean {
  return ctrlKey || metaKey || altKey || shiftKey;
}
