// Refuses to write what `parse`, under the same limits, would refuse to read.
import { type Limits, limitName } from "../../support/limits.js";
import type { Declared } from "./prefix-scope.js";
import type { WrittenAttribute } from "./validator-feed.js";
import type { Fail } from "./value-writer.js";

type ByteLimit = "nameLength" | "namespaceLength" | "valueLength";

export class SizeChecks {
  constructor(
    private readonly limits: Limits,
    private readonly fail: Fail,
  ) {}

  startTag(tag: string, attributes: readonly WrittenAttribute[], declared: Declared | undefined): void {
    const { limits } = this;
    this.checkName(tag);
    if (attributes.length + (declared?.attributes.length ?? 0) > limits.attributes)
      this.refuse("attributes", `<${tag}> has too many attributes`);
    for (const { written, text } of attributes) {
      this.checkName(written);
      if (isLonger(text, limits.valueLength)) this.refuse("valueLength", `the value of ${written} is too long`);
    }
    if (!declared) return;
    for (const [written, namespace] of declared.attributes) {
      this.checkName(written);
      if (isLonger(namespace, limits.namespaceLength)) this.refuse("namespaceLength", "a namespace name is too long");
    }
  }

  text(text: string): void {
    if (isLonger(text, this.limits.valueLength)) this.refuse("valueLength", "a text is too long");
  }

  private checkName(name: string): void {
    if (isLonger(name, this.limits.nameLength)) this.refuse("nameLength", "a name is too long");
  }

  private refuse(limit: ByteLimit | "attributes", what: string): never {
    const name = limitName(limit);
    return this.fail(`${what}: the ${name} limit is ${this.limits[limit]}`, `limit-${name}`);
  }
}

/** A code unit takes at most three bytes of UTF-8, so the usual text need not be encoded. */
function isLonger(text: string, mostBytes: number): boolean {
  return text.length * 3 > mostBytes && (text.length > mostBytes || new TextEncoder().encode(text).length > mostBytes);
}
