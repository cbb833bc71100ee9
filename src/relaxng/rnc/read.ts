// Reads RELAX NG's compact syntax into a grammar, by recursive descent (Compact Syntax, appendix A.1).
import { quote, type SourceRange, startOf } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";
import { holdsQName } from "../grammar/build.js";
import {
  type DataParameter,
  type FileReference,
  type GrammarContent,
  type GrammarFile,
  type GrammarNamespace,
  type GrammarNode,
  type NameClass,
  type Pattern,
  START_NAME,
} from "../grammar/model.js";
import { commentsFrom, withNotes } from "../grammar/notes.js";
import { schemaError } from "../problems.js";
import type { GrammarSources } from "../sources.js";
import { RncLexer } from "./lexer.js";
import { RncNesting } from "./nesting.js";
import { RncPreamble } from "./preamble.js";
import { NoteReader } from "./read-notes.js";
import { RncTokens } from "./tokens.js";

const COMBINATORS = [
  [",", "group"],
  ["|", "choice"],
  ["&", "interleave"],
] as const;
const REPEATS = [
  ["?", "optional"],
  ["*", "zeroOrMore"],
  ["+", "oneOrMore"],
] as const;
const ASSIGNMENTS = [
  ["=", undefined],
  ["|=", "choice"],
  ["&=", "interleave"],
] as const;

export function readRnc(main: NamedDocument, sources: GrammarSources): GrammarFile {
  // An included file may be empty, but an empty main file is usually an export that failed.
  if (!/\S/.test(sources.textOf(main))) throw schemaError(startOf(main.file), "rnc-syntax", "the file is empty");
  return readFile(main, sources, startOf(main.file));
}

function readFile(source: NamedDocument, sources: GrammarSources, at: SourceRange): GrammarFile {
  return sources.parseOnce(source, at, () => new RncReader(source, sources).file());
}

class RncReader {
  private readonly tokens: RncTokens;
  private readonly preamble: RncPreamble;
  private readonly notes: NoteReader;
  private readonly nesting: RncNesting;

  constructor(
    private readonly source: NamedDocument,
    private readonly sources: GrammarSources,
  ) {
    this.tokens = new RncTokens(new RncLexer(sources.textOf(source), source.file, sources.limits));
    this.preamble = new RncPreamble(this.tokens);
    this.notes = new NoteReader(this.tokens, this.preamble, sources);
    this.nesting = new RncNesting(this.tokens, sources);
  }

  file(): GrammarFile {
    const { tokens } = this;
    const { at } = tokens.current;
    const pattern: Pattern = this.seesGrammar()
      ? { kind: "grammar", components: this.components(false), at }
      : this.pattern();
    if (tokens.current.kind !== "end")
      throw tokens.expected(pattern.kind === "grammar" ? "a definition" : "the end of the file");
    const { comments, namespaces, defaultNamespace } = this.preamble;
    const prefixes = new Map([...namespaces].filter((entry): entry is [string, string] => entry[1] !== undefined));
    const noted = withNotes(pattern, this.notes.trailing());
    return { path: this.source.file, pattern: noted, comments, prefixes, defaultNamespace };
  }

  /** A file is either definitions or one pattern. Which it is shows only after the annotations that open it. */
  private seesGrammar(): boolean {
    const { tokens } = this;
    let n = 0;
    for (let open = 0; tokens.peek(n).kind !== "end"; n++) {
      if (tokens.sees("[", n)) open++;
      else if (open === 0 && tokens.peek(n).kind !== "documentation") break;
      else if (tokens.sees("]", n)) open--;
    }
    if (tokens.peek(n).kind === "end" || ["start", "div", "include"].some((word) => tokens.sees(word, n))) return true;
    const isPattern = tokens.sees("element", n) || tokens.sees("attribute", n);
    return !isPattern && ["=", "|=", "&=", "["].some((symbol) => tokens.sees(symbol, n + 1));
  }

  private components(inInclude: boolean): GrammarContent[] {
    const { tokens } = this;
    const components: GrammarContent[] = [];
    for (;;) {
      for (const comment of commentsFrom(tokens.takeComments())) components.push(comment);
      if (tokens.current.kind === "end" || tokens.sees("}")) return components;
      if (tokens.seesName() && tokens.sees("[", 1)) components.push(this.notes.element(true));
      else {
        const notes = this.notes.leading();
        components.push(withNotes(this.component(inInclude), notes));
      }
    }
  }

  private component(inInclude: boolean): Extract<GrammarContent, GrammarNode> {
    const { tokens } = this;
    const { at } = tokens.current;
    if (tokens.accept("div"))
      return { kind: "div", components: this.nesting.braced(() => this.components(inInclude)), at };
    if (!inInclude && tokens.accept("include")) {
      const reference = this.reference(at);
      const components = tokens.sees("{") ? this.nesting.braced(() => this.components(true)) : [];
      return { kind: "include", ...reference, components };
    }
    const name = tokens.accept("start") ? START_NAME : tokens.identifier("a definition");
    const assignment = ASSIGNMENTS.find(([symbol]) => tokens.accept(symbol));
    if (!assignment) throw tokens.expected('"=", "|=" or "&="', 'patterns are joined by ",", "|" or "&"');
    return { kind: "define", name, combine: assignment[1], pattern: this.pattern(), at };
  }

  private pattern(): Pattern {
    const { tokens } = this;
    const members = [this.particle()];
    const [symbol, kind] = COMBINATORS.find(([candidate]) => tokens.sees(candidate)) ?? [];
    while (symbol && tokens.accept(symbol)) {
      this.nesting.refuseException();
      members.push(this.particle());
      this.nesting.refuseException();
    }
    this.nesting.endException();
    if (COMBINATORS.some(([other]) => tokens.sees(other))) {
      throw tokens.error(`"${symbol}" and "${tokens.current.text}" cannot be mixed without parentheses`);
    }
    if (tokens.sees("}") || tokens.sees(")")) {
      members.push(withNotes(members.pop() as Pattern, this.notes.trailing()));
    }
    return kind ? { kind, members, at: members[0].at } : members[0];
  }

  /** A primary pattern with any "?", "*" or "+". */
  private particle(): Pattern {
    const primary = withNotes(this.primary(), this.notes.following());
    const repeat = REPEATS.find(([symbol]) => this.tokens.accept(symbol));
    if (repeat) this.nesting.refuseException();
    return repeat
      ? withNotes<Pattern>({ kind: repeat[1], content: primary, at: primary.at }, this.notes.following())
      : primary;
  }

  private primary(): Pattern {
    const notes = this.notes.leading();
    return withNotes(this.barePrimary(), notes);
  }

  private barePrimary(): Pattern {
    const { tokens } = this;
    const { kind: token, at } = tokens.current;
    if (tokens.sees("(")) return this.nesting.braced(() => this.pattern(), "(", ")");
    if (token === "literal") return { kind: "value", library: "", type: "token", value: tokens.literal(), at };
    if (token === "identifier") return { kind: "ref", name: tokens.advance().text, at };
    if (token === "prefixed" || tokens.sees("string") || tokens.sees("token")) return this.datatyped();
    if (tokens.accept("parent"))
      return { kind: "parentRef", name: tokens.identifier("the name of a definition"), at: tokens.since(at) };
    if (tokens.accept("external")) return { kind: "externalRef", ...this.reference(at) };
    if (tokens.accept("grammar"))
      return { kind: "grammar", components: this.nesting.braced(() => this.components(false)), at };
    for (const kind of ["element", "attribute"] as const) {
      if (!tokens.accept(kind)) continue;
      const name = this.nameClass(kind === "element" ? this.preamble.defaultNamespace : "");
      return { kind, name, at: tokens.since(at), content: this.nesting.braced(() => this.pattern()) };
    }
    for (const kind of ["list", "mixed"] as const) {
      if (tokens.accept(kind)) return { kind, content: this.nesting.braced(() => this.pattern()), at };
    }
    for (const kind of ["empty", "text", "notAllowed"] as const) if (tokens.accept(kind)) return { kind, at };
    throw tokens.expected("a pattern", tokens.sees("}") ? "the pattern for nothing is empty" : undefined);
  }

  /** A value or data pattern that starts with a datatype, such as `xsd:int "1"` or `xsd:int { … }`. */
  private datatyped(): Pattern {
    const { tokens, preamble } = this;
    const token = tokens.advance();
    const { at } = token;
    const datatype = preamble.datatype(token);
    if (tokens.current.kind === "literal") {
      const value = tokens.literal();
      if (!holdsQName(datatype)) return { kind: "value", ...datatype, value, at };
      if (!value.trim().split(":").every(isNCName)) throw tokens.error(`${quote(value)} is not a name`, token);
      const name = preamble.name(value.trim(), token, preamble.defaultNamespace);
      return { kind: "value", ...datatype, value, name, at };
    }
    const parameters = tokens.sees("{") ? this.nesting.braced(() => this.parameters()) : [];
    const except = this.nesting.exception(() => this.primary());
    return { kind: "data", ...datatype, parameters, except, at };
  }

  private parameters(): DataParameter[] {
    const { tokens } = this;
    const parameters: DataParameter[] = [];
    while (!tokens.sees("}")) {
      const notes = this.notes.leading();
      const { at } = tokens.current;
      const name = tokens.identifierOrKeyword('a parameter or "}"');
      tokens.expect("=");
      parameters.push(withNotes({ name, value: tokens.literal(), at }, notes));
    }
    return parameters;
  }

  private nameClass(unprefixed: GrammarNamespace): NameClass {
    const members: NameClass[] = [];
    do {
      members.push(withNotes(this.simpleNameClass(unprefixed), this.notes.following()));
      if (members.length > 1 || this.tokens.sees("|")) this.nesting.refuseException();
    } while (this.tokens.accept("|"));
    this.nesting.endException();
    return members.length === 1 ? members[0] : { kind: "choice", members, at: members[0].at };
  }

  private simpleNameClass(unprefixed: GrammarNamespace): NameClass {
    const { tokens, preamble } = this;
    const notes = this.notes.leading();
    const token = tokens.current;
    const { at } = token;
    const inner = tokens.sees("(") && this.nesting.braced(() => this.nameClass(unprefixed), "(", ")");
    if (inner) return withNotes(inner, notes);
    if (tokens.seesName())
      return withNotes({ kind: "name", ...preamble.name(tokens.advance().text, token, unprefixed), at }, notes);
    if (token.kind !== "wildcard" && !tokens.sees("*")) throw tokens.expected("a name");
    tokens.advance();
    const except = this.nesting.exception(() => this.simpleNameClass(unprefixed));
    if (token.kind !== "wildcard") return withNotes({ kind: "anyName", except, at }, notes);
    return withNotes({ kind: "nsName", namespace: preamble.resolve(token.text, token), except, at }, notes);
  }

  /** Reads what follows `include` or `external`, and the file that it names. */
  private reference(keyword: SourceRange): FileReference & GrammarNode {
    const { tokens, preamble, sources } = this;
    const href = tokens.literal();
    const at = tokens.since(keyword);
    let namespace = preamble.defaultNamespace;
    if (tokens.accept("inherit")) {
      tokens.expect("=");
      const token = tokens.current;
      namespace = preamble.resolve(tokens.identifierOrKeyword("a prefix"), token);
    }
    return { file: readFile(sources.open(href, this.source.file, at), sources, at), namespace, at };
  }
}
