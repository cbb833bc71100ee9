// The frame of the page: the bar, the tree and the view, and the history that ties them to an address.
//
// Links are plain `#address` links, so the browser keeps the history. Each entry also remembers the path through the
// tree, since one element has many, and how far its view was scrolled.
import { lazy } from "../../support/memo.js";
import type { View } from "./blocks.js";
import { fileView } from "./code.js";
import { componentView } from "./component-view.js";
import { button, fill, h } from "./dom.js";
import { Hierarchy, type Path } from "./hierarchy.js";
import { listView } from "./lists.js";
import { missingView, overview } from "./overview.js";
import { hrefOf, type Route, routeOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";
import { type Match, searcher } from "./search.js";
import { SearchBox } from "./search-box.js";
import { searchView } from "./search-results.js";
import { Tree } from "./tree.js";

interface Visit {
  readonly path: Path;
  scrollTop?: number;
}

export class App {
  private readonly hierarchy: Hierarchy;
  private readonly search: (query: string) => Match[];
  private readonly tree: Tree;
  private readonly searchBox: SearchBox;
  private readonly main = h("main");
  private readonly treeButton = button(
    { class: "tree-button", "aria-expanded": "false", "aria-controls": "tree" },
    "Tree",
    () => this.showTree(!document.body.classList.contains("shows-tree")),
  );
  /** By the state of their history entry. An entry from before a reload has none, and starts afresh. */
  private readonly visits = new Map<number, Visit>();
  private visit: Visit = { path: [] };
  /** Set while a box of a diagram is being followed: the boxes that were opened on the way to it. */
  private opened: Path = [];

  constructor(private readonly schema: SchemaIndex) {
    const index = lazy(() => searcher(schema));
    this.search = (query) => index()(query);
    this.hierarchy = new Hierarchy(schema);
    this.tree = new Tree(schema, this.hierarchy, (path) => this.chooseInTree(path));
    this.searchBox = new SearchBox(schema, this.search);
  }

  start(): void {
    const home = h("a", { class: "home", href: "#" }, this.schema.data.title);
    document.body.append(
      button("skip", "Skip to the content", () => this.focusView()),
      h("header", {}, this.treeButton, home, this.searchBox.element),
      h("nav", { id: "tree", "aria-label": "Tree" }, this.tree.element),
      this.main,
    );
    addEventListener("popstate", () => {
      const staysInTree = this.tree.element.contains(document.activeElement);
      this.show();
      if (staysInTree && this.tree.element.offsetParent) this.tree.focus();
      else this.focusView();
    });
    this.main.addEventListener("click", ({ target }) => {
      const path = (target as Element).closest("a")?.dataset.path;
      this.opened = path?.split(",").map(Number) ?? [];
    });
    addEventListener("keydown", (event) => this.onKey(event));
    this.show();
  }

  /** The address alone may not change, as from one `ID` to another, so the tree makes the history entry itself. */
  private chooseInTree(path: Path): void {
    const href = hrefOf(this.schema, { view: "component", ref: path[path.length - 1] });
    if (path.join() !== this.visit.path.join() || new URL(href, location.href).href !== location.href) {
      history.pushState(this.record({ path }), "", href);
    }
    this.show();
    if (!this.tree.element.offsetParent) this.focusView();
  }

  /** Gives the state for the visit's history entry. */
  private record(visit: Visit): number {
    const key = Math.random();
    this.visits.set(key, visit);
    return key;
  }

  private show(): void {
    const { schema, main } = this;
    const route = routeOf(schema, location.hash);
    this.visit.scrollTop = main.scrollTop;
    const known = this.visits.get(history.state);
    this.visit = known ?? { path: this.pathFor(route) };
    this.opened = [];
    if (!known) history.replaceState(this.record(this.visit), "");

    const { title, content } = this.viewOf(route);
    document.title = title ? `${title} · ${schema.data.title}` : schema.data.title;
    fill(main, h("article", {}, content));
    this.showTree(false);
    this.tree.reveal(this.visit.path);
    main.scrollTop = this.visit.scrollTop ?? 0;
    if (this.visit.scrollTop === undefined) main.querySelector(".target")?.scrollIntoView({ block: "center" });
  }

  /** A view of anything but an element leaves the tree where it was. */
  private pathFor(route: Route): Path {
    if (route.view === "overview") return [];
    if (route.view !== "component" || this.schema.at(route.ref).kind !== "element") return this.visit.path;
    const { path } = this.visit;
    const [subject, ...below] = this.opened;
    return this.hierarchy.pathTo(route.ref, subject === path.at(-1) ? [...path, ...below] : path) ?? [];
  }

  private viewOf(route: Route): View {
    const { schema } = this;
    switch (route.view) {
      case "overview":
        return overview(schema);
      case "component":
        return componentView(schema, this.hierarchy, route.ref, this.visit.path);
      case "list":
        return listView(schema, route.name) ?? missingView(schema, `list/${route.name}`);
      case "search":
        return searchView(schema, route.query, this.search(route.query));
      case "file":
        return fileView(schema, route.file, route.line);
      case "missing":
        return missingView(schema, route.address);
    }
  }

  /** On a narrow screen, the tree takes the place of the view. */
  private showTree(isShown: boolean): void {
    document.body.classList.toggle("shows-tree", isShown);
    this.treeButton.setAttribute("aria-expanded", String(isShown));
    if (isShown) this.tree.focus();
  }

  private focusView(): void {
    this.main.querySelector("h1")?.focus({ preventScroll: true });
  }

  private onKey(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || event.defaultPrevented) return;
    if (event.key === "/" || (event.key === "k" && (event.ctrlKey || event.metaKey))) {
      event.preventDefault();
      this.searchBox.focus();
    } else if (event.key === "Escape" && document.body.classList.contains("shows-tree")) {
      this.showTree(false);
      this.treeButton.focus();
    }
  }
}
