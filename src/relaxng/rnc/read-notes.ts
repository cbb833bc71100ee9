// Reads the annotations and comments of the compact syntax (Compact Syntax §5).
import { nameKey, type QName } from "../../support/qname.js";
import {
  type Foreign,
  type ForeignAttribute,
  type GrammarName,
  type GrammarNotes,
  RNG_NAMESPACE,
} from "../grammar/model.js";
import { commentsFrom, documentation } from "../grammar/notes.js";
import type { GrammarSources } from "../sources.js";
import type { RncPreamble } from "./preamble.js";
import type { RncTokens } from "./tokens.js";

export class NoteReader {
  constructor(
    private readonly tokens: RncTokens,
    private readonly preamble: RncPreamble,
    private readonly sources: GrammarSources,
  ) {}

  /** Reads the comments, `##` documentation and `[ … ]` in front of a node. */
  leading(): GrammarNotes {
    const { tokens } = this;
    const before = tokens.takeComments();
    const inside: Foreign[] = [];
    while (tokens.current.kind === "documentation") {
      inside.push(documentation(tokens.advance().text), ...commentsFrom(tokens.takeComments()));
    }
    if (!tokens.accept("[")) return { before, inside };
    const attributes = this.attributes(true);
    while (!tokens.sees("]")) inside.push(...commentsFrom(tokens.takeComments()), this.element(true));
    inside.push(...commentsFrom(tokens.takeComments()));
    tokens.advance();
    return { before, attributes, inside };
  }

  /** Reads the annotation elements that follow a node, each after `>>`. */
  following(): GrammarNotes | undefined {
    if (!this.tokens.sees(">>")) return undefined;
    const after: Foreign[] = [];
    while (this.tokens.accept(">>")) after.push(...commentsFrom(this.tokens.takeComments()), this.element(true));
    return { after };
  }

  /** The comments before a closing bracket. */
  trailing(): GrammarNotes {
    return { after: commentsFrom(this.tokens.takeComments()) };
  }

  /** Reads `name [ … ]`. `outermost` is false for an element inside another annotation, which has fewer rules. */
  element(outermost: boolean): Foreign {
    const { tokens } = this;
    const start = tokens.current;
    const name = this.name();
    if (outermost && name.namespace === RNG_NAMESPACE)
      throw tokens.error("an annotation cannot be in the RELAX NG namespace", start);
    tokens.expect("[");
    const attributes = this.attributes(false);
    const children: (Foreign | string)[] = [];
    for (;;) {
      children.push(...commentsFrom(tokens.takeComments()));
      if (tokens.accept("]")) return { kind: "foreign", name, attributes, children };
      children.push(
        tokens.current.kind === "literal" ? tokens.literal() : this.sources.nested(start.at, () => this.element(false)),
      );
    }
  }

  private attributes(outermost: boolean): ForeignAttribute[] {
    const { tokens } = this;
    const attributes = new Map<string, ForeignAttribute>();
    while (tokens.seesName() && tokens.sees("=", 1)) {
      const start = tokens.current;
      const name = this.name();
      if (outermost && (name.namespace === "" || name.namespace === RNG_NAMESPACE)) {
        throw tokens.error(`the annotation attribute ${start.text} needs a namespace other than RELAX NG's`, start);
      }
      if (nameKey(name) === "xmlns") throw tokens.error("an annotation attribute cannot be called xmlns", start);
      if (attributes.has(nameKey(name))) throw tokens.error(`the attribute ${start.text} is given twice`, start);
      tokens.advance();
      attributes.set(nameKey(name), { name, value: tokens.literal() });
    }
    return [...attributes.values()];
  }

  private name(): GrammarName & QName {
    const { tokens } = this;
    if (!tokens.seesName()) throw tokens.expected('the name of an annotation, or "]"');
    const token = tokens.advance();
    const { namespace, ...rest } = this.preamble.name(token.text, token, "");
    if (namespace === undefined) throw tokens.error("an annotation cannot be in an inherited namespace", token);
    return { namespace, ...rest };
  }
}
