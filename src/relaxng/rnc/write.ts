// Writes one file of a grammar in RELAX NG's compact syntax.
import { remember } from "../../support/memo.js";
import {
  type DatatypeName,
  DTD_LIBRARY,
  type FileReference,
  type GrammarContent,
  type GrammarFile,
  type GrammarName,
  type GrammarNamespace,
  type GrammarNode,
  type NameClass,
  type Pattern,
  START_NAME,
  XSD_LIBRARY,
} from "../grammar/model.js";
import { Namer, OutputPrefixes } from "../grammar/names.js";
import { foreignIn, isDocumentation } from "../grammar/notes.js";
import { aligned, BREAK, box, indented, type LinePiece, render, SPACE, separated } from "../line-breaking.js";
import type { OutputLayout } from "../output-layout.js";
import { commentLines, identifier, literal, NoteWriter } from "./write-notes.js";

const SEPARATORS = { group: [",", SPACE], choice: [SPACE, "| "], interleave: [SPACE, "& "] } as const;
const SUFFIXES = { optional: "?", zeroOrMore: "*", oneOrMore: "+" } as const;
const ASSIGNMENTS = { choice: "|=", interleave: "&=" } as const;

/** What may stand at a place without parentheses: anything, a member of a list, or the operand of a suffix or "-". */
type Precedence = "pattern" | "particle" | "primary";

/** Reading the result back gives the same grammar, comments and annotations included. */
export function writeRnc(file: GrammarFile, layout: OutputLayout): string {
  return new RncWriter(file, layout).document();
}

const parenthesized = (piece: LinePiece): LinePiece => box(["(", aligned([piece]), ")"]);
const braced = (head: readonly LinePiece[], body: LinePiece): LinePiece =>
  box([...head, " {", indented([SPACE, body]), SPACE, "}"]);

/** The XML syntax can put the notes of a value or a parameter only after it. Here they go back in front. */
function withNotesInFront<T extends GrammarNode>(node: T): T {
  const { notes } = node;
  return notes ? { ...node, notes: { ...notes, inside: foreignIn(notes), after: [] } } : node;
}

class RncWriter {
  private readonly prefixes: OutputPrefixes;
  private readonly notes: NoteWriter;
  private readonly libraries = new Map<string, string>();
  private readonly libraryNames = new Namer(["xsd"]);

  constructor(
    private readonly file: GrammarFile,
    private readonly layout: OutputLayout,
  ) {
    this.prefixes = new OutputPrefixes(file.prefixes);
    this.notes = new NoteWriter(this.prefixes);
  }

  document(): string {
    const { pattern, comments } = this.file;
    // Definitions need no `grammar { }` around them, unless there are none: Jing refuses a file without a body.
    const isBare =
      pattern.kind === "grammar" && !pattern.notes && pattern.components.some(({ kind }) => kind !== "comment");
    const body = isBare ? this.components(pattern.components) : this.pattern(pattern, "pattern");
    const declarations = this.declarations().flatMap((line) => [line, BREAK]);
    const head = [...comments.map((text) => commentLines(text)), declarations].filter((lines) => lines.length > 0);
    return `${render(box([...head.flatMap((lines) => [...lines, BREAK]), body]), this.layout).trimEnd()}\n`;
  }

  /** Call this after the body is written, which may have needed new prefixes. */
  private declarations(): LinePiece[] {
    const { defaultNamespace } = this.file;
    const declared = [...this.prefixes.declared];
    const shared =
      defaultNamespace === undefined ? undefined : declared.find(([, namespace]) => namespace === defaultNamespace);
    const line = (head: string, value: GrammarNamespace): LinePiece =>
      box([`${head} = `, value === undefined ? "inherit" : literal(value)]);
    return [
      ...(defaultNamespace === undefined || shared ? [] : [line("default namespace", defaultNamespace)]),
      ...declared.map((entry) => line(`${entry === shared ? "default " : ""}namespace ${entry[0]}`, entry[1])),
      ...[...this.libraries].map(([library, prefix]) => line(`datatypes ${prefix}`, library)),
    ];
  }

  private components(components: readonly GrammarContent[]): LinePiece {
    const pieces = components.flatMap((node, index) => {
      const previous = components[index - 1];
      const noted = "notes" in node && Boolean(node.notes?.inside?.length);
      const apart = node.kind === "comment" || (noted && previous?.kind !== "comment");
      return [...(previous ? (apart ? [BREAK, BREAK] : [BREAK]) : []), this.component(node)];
    });
    return box(pieces);
  }

  private component(node: GrammarContent): LinePiece {
    switch (node.kind) {
      case "define": {
        const head = `${node.name === START_NAME ? "start" : identifier(node.name)} ${node.combine ? ASSIGNMENTS[node.combine] : "="}`;
        return this.noted(node, box([head, indented([SPACE, this.pattern(node.pattern, "pattern")])]));
      }
      case "div":
        return this.noted(node, this.block(["div"], node.components));
      case "include": {
        const head = ["include ", ...this.reference(node)];
        return this.noted(node, node.components.length > 0 ? this.block(head, node.components) : box(head));
      }
      default:
        return this.notes.foreign(node);
    }
  }

  private block(head: readonly LinePiece[], components: readonly GrammarContent[]): LinePiece {
    return box([...head, " {", indented([BREAK, this.components(components)]), BREAK, "}"]);
  }

  /** A node's text with its notes around it. */
  private noted({ notes }: GrammarNode, piece: LinePiece): LinePiece {
    return notes ? aligned([...this.notes.leading(notes), piece, ...this.notes.following(notes)]) : piece;
  }

  private pattern(given: Pattern, allowed: Precedence): LinePiece {
    const node = given.kind === "value" && given.notes?.after?.some(isDocumentation) ? withNotesInFront(given) : given;
    const bare = this.barePattern(node);
    const { before = [], attributes = [], inside = [], after = [] } = node.notes ?? {};
    const leads = before.length + attributes.length + inside.length > 0;
    const loose = "members" in node || (node.kind === "data" && node.except !== undefined);
    const suffixed = node.kind in SUFFIXES;
    const wrapped = loose
      ? allowed !== "pattern" || node.notes !== undefined
      : suffixed && (leads || allowed === "primary");
    const noted = this.noted(node, wrapped ? parenthesized(bare) : bare);
    return allowed === "primary" && after.length > 0 ? parenthesized(noted) : noted;
  }

  private barePattern(node: Pattern): LinePiece {
    switch (node.kind) {
      case "element":
      case "attribute": {
        const name = this.nameClass(node.name, node.kind === "element" ? this.file.defaultNamespace : "", true);
        return braced([`${node.kind} `, name], this.pattern(node.content, "pattern"));
      }
      case "group":
      case "interleave":
      case "choice": {
        const members = node.members.map((member) => this.pattern(member, "particle"));
        return aligned(separated(members, ...SEPARATORS[node.kind]));
      }
      case "optional":
      case "zeroOrMore":
      case "oneOrMore":
        return box([this.pattern(node.content, "primary"), SUFFIXES[node.kind]]);
      case "list":
      case "mixed":
        return braced([node.kind], this.pattern(node.content, "pattern"));
      case "ref":
        return identifier(node.name);
      case "parentRef":
        return `parent ${identifier(node.name)}`;
      case "value": {
        const value = literal(node.name ? this.name(node.name, this.file.defaultNamespace) : node.value);
        return node.library === "" && node.type === "token" ? value : box([`${this.datatype(node)} `, value]);
      }
      case "data": {
        const parameters = node.parameters.map((param) =>
          this.noted(withNotesInFront(param), box([`${param.name} = `, literal(param.value)])),
        );
        const type = this.datatype(node);
        const data = parameters.length > 0 ? braced([type], aligned(separated(parameters, SPACE))) : type;
        return node.except ? aligned([data, SPACE, "- ", this.pattern(node.except, "primary")]) : data;
      }
      case "externalRef":
        return box(["external ", ...this.reference(node)]);
      case "grammar":
        return this.block(["grammar"], node.components);
      default:
        return node.kind;
    }
  }

  private nameClass(node: NameClass, unprefixed: GrammarNamespace, outermost = false): LinePiece {
    if (node.kind === "name") return this.noted(node, this.name(node, unprefixed));
    let piece: LinePiece;
    if (node.kind === "choice") {
      const members = node.members.map((member) => this.nameClass(member, unprefixed));
      piece = aligned(separated(members, ...SEPARATORS.choice));
    } else {
      piece = node.kind === "anyName" ? "*" : `${this.prefixes.of(node.namespace)}:*`;
      if (!node.except) return this.noted(node, piece);
      const except = this.nameClass(node.except, unprefixed);
      piece = box([`${piece} - `, node.except.notes ? parenthesized(except) : except]);
    }
    return outermost && !node.notes ? piece : this.noted(node, parenthesized(piece));
  }

  private name({ namespace, local, prefix }: GrammarName, unprefixed: GrammarNamespace): string {
    return namespace === unprefixed && !prefix ? local : `${this.prefixes.of(namespace, prefix)}:${local}`;
  }

  private datatype({ library, type }: DatatypeName): string {
    if (library === "" && (type === "string" || type === "token")) return type;
    if (library === XSD_LIBRARY) return `xsd:${type}`;
    const prefix = remember(this.libraries, library, () =>
      this.libraryNames.take(library === DTD_LIBRARY ? "dtd" : "d"),
    );
    return `${prefix}:${type}`;
  }

  private reference({ file, namespace }: FileReference): LinePiece[] {
    const href = literal(encodeURIComponent(this.layout.nameOf(file)));
    return namespace === this.file.defaultNamespace ? [href] : [href, ` inherit = ${this.prefixes.of(namespace)}`];
  }
}
