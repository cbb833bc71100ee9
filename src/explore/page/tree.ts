// The tree of elements, with the keys of a tree view in the WAI-ARIA Authoring Practices.
//
// Content models are recursive, so a node's children are made when it is opened. The rows are one flat list: those
// below a node follow it, and `aria-level` says how deep each is.
import { h, isModified } from "./dom.js";
import { type Child, type Hierarchy, OTHERS, type Path } from "./hierarchy.js";
import { labelOf, rangeBadge, shareBar, styledName } from "./labels.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";

/** Letters that come closer together than this spell one name. */
const TYPING_MS = 700;

interface TreeNode {
  readonly path: Path;
  readonly parent: TreeNode | undefined;
  readonly row: HTMLElement;
  /** Without its prefix, in lower case. */
  readonly name: string;
  /** Present while the node is open. */
  children?: readonly TreeNode[];
}

export class Tree {
  readonly element = h("div", { role: "tree", "aria-label": "Elements" });
  private readonly nodes = new WeakMap<Element, TreeNode>();
  private readonly top: readonly TreeNode[];
  private selected: TreeNode | undefined;
  /** The one row that Tab reaches. */
  private current: TreeNode | undefined;
  private typed = { text: "", at: 0 };

  constructor(
    private readonly schema: SchemaIndex,
    private readonly hierarchy: Hierarchy,
    private readonly onChoose: (path: Path) => void,
  ) {
    this.top = this.nodesFor(hierarchy.top, undefined);
    for (const { row } of this.top) this.element.append(row);
    this.makeCurrent(this.top.at(0));
    if (this.top.length > 0) this.open(this.top[0]);
    this.element.addEventListener("click", (event) => this.onClick(event));
    this.element.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** Opens the nodes along a path, and selects the last. An empty path selects nothing. */
  reveal(path: Path): void {
    let node: TreeNode | undefined;
    for (const ref of path) {
      node = (node ? this.open(node) : this.top).find((each) => each.path.at(-1) === ref);
      if (!node) break;
    }
    this.selected?.row.setAttribute("aria-selected", "false");
    this.selected = node;
    if (!node) return;
    node.row.setAttribute("aria-selected", "true");
    this.makeCurrent(node);
    const { top, bottom } = node.row.getBoundingClientRect();
    const pane = this.element.getBoundingClientRect();
    node.row.scrollIntoView({ block: bottom < pane.top || top > pane.bottom ? "center" : "nearest" });
  }

  focus(node = this.current): void {
    this.makeCurrent(node);
    node?.row.focus();
  }

  private nodesFor(children: readonly Child[], parent: TreeNode | undefined): TreeNode[] {
    return children.map((child, index) => {
      const path = [...(parent?.path ?? []), child.ref];
      const label = child.ref === OTHERS ? "Other global elements" : labelOf(this.schema, child.ref);
      const row = this.rowFor(child, label, parent?.path.at(-1));
      row.setAttribute("aria-level", String(path.length));
      row.setAttribute("aria-posinset", String(index + 1));
      row.setAttribute("aria-setsize", String(children.length));
      row.style.setProperty("--depth", String(path.length - 1));
      const node = { path, parent, row, name: label.replace(/.*:/, "").toLowerCase() };
      this.nodes.set(row, node);
      return node;
    });
  }

  private rowFor({ ref, range, substitutesFor }: Child, label: string, parent = OTHERS): HTMLElement {
    const { schema } = this;
    const expanded = this.hierarchy.childrenOf(ref).length > 0 ? "false" : undefined;
    const attributes = { role: "treeitem", tabindex: -1, "aria-selected": "false", "aria-expanded": expanded };
    const twisty = h("span", { class: "twisty", "aria-hidden": "true" });
    if (ref === OTHERS) return h("div", { ...attributes, class: "folder" }, twisty, label);

    const { kind, name, flags } = schema.at(ref);
    const classes = ["name", range?.min !== 0 && "required", flags?.includes("abstract") && "abstract"];
    const isType = kind !== "element";
    return h(
      "a",
      { ...attributes, href: hrefOf(schema, { view: "component", ref }), title: label },
      twisty,
      isType && h("small", {}, "as "),
      substitutesFor !== undefined && h("small", { title: `Instead of ${labelOf(schema, substitutesFor)}` }, "or "),
      h("span", classes.filter(Boolean).join(" "), name === undefined ? "an anonymous type" : styledName(label)),
      rangeBadge(range),
      !isType && shareBar(schema, parent, ref),
    );
  }

  private open(node: TreeNode): readonly TreeNode[] {
    if (node.children) return node.children;
    if (!node.row.hasAttribute("aria-expanded")) return [];
    node.children = this.nodesFor(this.hierarchy.childrenOf(node.path[node.path.length - 1]), node);
    for (const { row } of node.children.toReversed()) node.row.after(row);
    node.row.setAttribute("aria-expanded", "true");
    return node.children;
  }

  private close(node: TreeNode): void {
    for (const child of node.children ?? []) {
      if (child.children) this.close(child);
      child.row.remove();
    }
    node.children = undefined;
    node.row.setAttribute("aria-expanded", "false");
  }

  private toggle(node: TreeNode): void {
    if (node.children) this.close(node);
    else this.open(node);
  }

  private choose(node: TreeNode): void {
    const isFolder = node.path.at(-1) === OTHERS;
    if (isFolder || node === this.selected) this.toggle(node);
    else this.open(node);
    if (!isFolder) this.onChoose(node.path);
  }

  private makeCurrent(node: TreeNode | undefined): void {
    if (!node) return;
    if (this.current) this.current.row.tabIndex = -1;
    this.current = node;
    node.row.tabIndex = 0;
  }

  private nodeAt(row: Element | null): TreeNode | undefined {
    return row ? this.nodes.get(row) : undefined;
  }

  private onClick(event: MouseEvent): void {
    const target = event.target as Element;
    const node = this.nodeAt(target.closest("[role=treeitem]"));
    if (!node || isModified(event)) return;
    event.preventDefault();
    this.focus(node);
    if (target.matches("[aria-expanded] > .twisty")) this.toggle(node);
    else this.choose(node);
  }

  private onKey(event: KeyboardEvent): void {
    const node = this.nodeAt(event.target as Element);
    if (!node || event.ctrlKey || event.metaKey || event.altKey) return;
    const moveTo = (row: Element | null): void => this.focus(this.nodeAt(row) ?? node);
    const actions: Readonly<Record<string, () => void>> = {
      ArrowDown: () => moveTo(node.row.nextElementSibling),
      ArrowUp: () => moveTo(node.row.previousElementSibling),
      Home: () => moveTo(this.element.firstElementChild),
      End: () => moveTo(this.element.lastElementChild),
      ArrowRight: () => (node.children ? this.focus(node.children[0]) : this.open(node)),
      ArrowLeft: () => (node.children ? this.close(node) : this.focus(node.parent)),
      Enter: () => this.choose(node),
      " ": () => this.choose(node),
    };
    if (Object.hasOwn(actions, event.key)) actions[event.key]();
    else if (/^[\p{L}\d_-]$/u.test(event.key)) this.typeAhead(node, event);
    else return;
    event.preventDefault();
  }

  /** Moves to the next row whose name starts with what has been typed. */
  private typeAhead(from: TreeNode, { key, timeStamp }: KeyboardEvent): void {
    const before = timeStamp - this.typed.at < TYPING_MS ? this.typed.text : "";
    const text = before + key.toLowerCase();
    this.typed = { text, at: timeStamp };
    const rows = [...this.element.children];
    const start = rows.indexOf(from.row) + (before === "" ? 1 : 0);
    const candidates = [...rows.slice(start), ...rows.slice(0, start)].map((row) => this.nodeAt(row));
    this.focus(candidates.find((node) => node?.name.startsWith(text)));
  }
}
