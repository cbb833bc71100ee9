/** A place in parsed JSON. Each accessor checks the shape and reports a fault with the path that leads to it. */
export class JsonCursor {
  constructor(
    readonly value: unknown,
    private readonly report: (problem: string) => never,
    private readonly path = "",
  ) {}

  fail(problem: string): never {
    return this.report(`${this.path || "the top level"} ${problem}`);
  }

  /** An object with these fields and no other. */
  fields<const Name extends string>(...names: Name[]): Record<Name, JsonCursor> {
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value)) this.fail("must be an object");
    const unknown = Object.keys(value).find((key) => !(names as string[]).includes(key));
    if (unknown !== undefined) this.fail(`has the unknown field ${JSON.stringify(unknown.slice(0, 60))}`);
    const field = (name: string): JsonCursor =>
      new JsonCursor(Reflect.get(value, name), this.report, this.path ? `${this.path}.${name}` : name);
    return Object.fromEntries(names.map((name) => [name, field(name)])) as Record<Name, JsonCursor>;
  }

  items(length?: number): JsonCursor[] {
    if (!Array.isArray(this.value)) this.fail("must be a list");
    if (length !== undefined && this.value.length !== length) this.fail(`must have ${length} items`);
    return this.value.map((item, index) => new JsonCursor(item, this.report, `${this.path}[${index}]`));
  }

  /** A list whose items have distinct keys. */
  map<Value>(read: (item: JsonCursor) => [string, Value]): Map<string, Value> {
    const items = this.items();
    const map = new Map(items.map(read));
    return map.size === items.length ? map : this.fail("lists something twice");
  }

  count(least = 0, most = Number.MAX_SAFE_INTEGER): number {
    const { value } = this;
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
    return this.fail(`must be a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ""}`);
  }

  flag(): boolean {
    return typeof this.value === "boolean" ? this.value : this.fail("must be true or false");
  }

  text(what: string, fits: (text: string) => boolean): string {
    return typeof this.value === "string" && fits(this.value) ? this.value : this.fail(`must be ${what}`);
  }
}
