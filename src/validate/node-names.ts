// The names of XPath's nodes, which have a prefix as well.
import type { XmlName } from "../xml/events.js";
import type { PrefixedName } from "../xpath/index.js";

/** Remembers the last spelling of each name, so that the usual node needs no new object. */
export class NodeNames {
  private readonly byId: (PrefixedName & { readonly written: string })[] = [];

  /** @param written the name as the document has it, such as `p:item` */
  of({ id, namespace, local }: XmlName, written: string): PrefixedName {
    if (this.byId[id]?.written !== written) {
      this.byId[id] = { namespace, local, prefix: written.slice(0, Math.max(written.indexOf(":"), 0)), written };
    }
    return this.byId[id];
  }
}
