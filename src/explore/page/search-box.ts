// The search box: a combobox whose list follows each key, after the WAI-ARIA Authoring Practices.
import { fill, h } from "./dom.js";
import { counted } from "./labels.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";
import type { Match } from "./search.js";
import { resultLink } from "./search-results.js";

const MOST_OPTIONS = 30;

export class SearchBox {
  private readonly input = h("input", {
    type: "search",
    role: "combobox",
    placeholder: "Search names and documentation",
    "aria-label": "Search",
    "aria-controls": "matches",
    "aria-expanded": "false",
    "aria-autocomplete": "list",
    "aria-keyshortcuts": "/",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  private readonly list = h("div", { id: "matches", role: "listbox", "aria-label": "Matches", tabindex: -1 });
  private readonly status = h("p", { role: "status" });
  private readonly popup = h("div", { class: "popup", hidden: "" }, this.list, this.status);
  readonly element = h(
    "div",
    { class: "search", role: "search" },
    this.input,
    h("kbd", { "aria-hidden": "true" }, "/"),
    this.popup,
  );
  private options: HTMLAnchorElement[] = [];
  private active = 0;

  constructor(
    private readonly schema: SchemaIndex,
    private readonly search: (query: string) => Match[],
  ) {
    const { input, popup } = this;
    for (const event of ["input", "focus", "click"]) input.addEventListener(event, () => this.update());
    input.addEventListener("blur", () => this.setOpen(false));
    input.addEventListener("keydown", (event) => this.onKey(event));
    // The box keeps the focus, or the list would close before the click arrives.
    popup.addEventListener("mousedown", (event) => event.preventDefault());
    popup.addEventListener("click", () => this.setOpen(false));
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  private update(): void {
    const { schema } = this;
    const query = this.input.value.trim();
    const matches = this.search(query);
    this.options = matches.slice(0, MOST_OPTIONS).map((match) => resultLink(schema, match, query));
    if (matches.length > MOST_OPTIONS) {
      this.options.push(
        h("a", { class: "result", href: hrefOf(schema, { view: "search", query }) }, "Show all matches"),
      );
    }
    for (const [index, option] of this.options.entries()) {
      Object.assign(option, { id: `match-${index}`, role: "option", tabIndex: -1 });
    }
    fill(this.list, this.options);
    this.setOpen(query !== "");
    this.status.textContent = counted(matches.length, "match", "matches");
    this.activate(0);
  }

  private activate(index: number): void {
    this.active = index;
    for (const [each, option] of this.options.entries()) option.setAttribute("aria-selected", String(each === index));
    this.input.setAttribute("aria-activedescendant", this.options[index]?.id ?? "");
    this.options[index]?.scrollIntoView({ block: "nearest" });
  }

  private setOpen(isOpen: boolean): void {
    this.popup.hidden = !isOpen;
    this.input.setAttribute("aria-expanded", String(isOpen));
    if (!isOpen) this.input.removeAttribute("aria-activedescendant");
  }

  private onKey(event: KeyboardEvent): void {
    const { options, active } = this;
    const isOpen = !this.popup.hidden;
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const step = event.key === "ArrowDown" ? 1 : options.length - 1;
      if (isOpen && options.length > 0) this.activate((active + step) % options.length);
      else this.update();
    } else if (event.key === "Enter" && isOpen) options[active]?.click();
    else if (event.key === "Escape" && isOpen) this.setOpen(false);
    else return;
    event.preventDefault();
  }
}
