// §3.2: the content of an element declaration, and the lists in parentheses that attribute types share with it.
import type { DtdParticle, OccurrenceMark } from "./declarations.js";
import type { DtdFrame } from "./entity-stack.js";
import type { DtdLexer } from "./lexer.js";

/** §3.2 [46]. */
export function parseContentSpec(lexer: DtdLexer): "EMPTY" | "ANY" | DtdParticle {
  if (lexer.accept("EMPTY")) return "EMPTY";
  if (lexer.accept("ANY")) return "ANY";
  const start = lexer.offset;
  if (!lexer.accept("(")) throw lexer.expected('EMPTY, ANY or "("');
  const { frame } = lexer;
  lexer.skipSpace();
  const particle = lexer.sees("#PCDATA") ? parseMixed(lexer, start) : parseChildren(lexer, start);
  lexer.checkNesting("group", frame);
  return particle;
}

/** §3.2.2 [51], after its "(". The star is optional only after a lone #PCDATA. */
function parseMixed(lexer: DtdLexer, start: number): DtdParticle {
  let count = 0;
  const members = parseAlternatives(lexer, () =>
    count++ === 0 && lexer.accept("#PCDATA") ? "#PCDATA" : lexer.name("an element name"),
  );
  const mark = lexer.accept(")*") ? "*" : "";
  if (!mark) lexer.expect(count > 1 ? ")*" : ")");
  return { kind: "choice", members, mark, start, end: lexer.offset };
}

/** Names with "|" between them, up to the closing parenthesis. */
export function parseAlternatives(lexer: DtdLexer, readName: () => string): DtdParticle[] {
  const members: DtdParticle[] = [];
  do {
    lexer.skipSpace();
    const start = lexer.offset;
    const name = readName();
    if (lexer.options.listener) members.push({ kind: "name", name, mark: "", start, end: start + name.length });
    lexer.skipSpace();
  } while (lexer.accept("|"));
  return members;
}

/** §3.2.1 [47], after the first "(". Groups may nest to any depth, so this keeps a stack and does not recurse. */
function parseChildren(lexer: DtdLexer, outermostStart: number): DtdParticle {
  const builds = lexer.options.listener !== undefined;
  /** The finished members of all the open groups. */
  const particles: DtdParticle[] = [];
  // For each open group: its offset, the index of its first member, and its separator once that is known.
  const [starts, firsts, separators] = [[outermostStart], [0], [""]];
  /** The text that each inner group was opened in. */
  const frames: DtdFrame[] = [];
  for (;;) {
    for (lexer.skipSpace(); lexer.accept("("); lexer.skipSpace()) {
      starts.push(lexer.offset - 1);
      firsts.push(particles.length);
      separators.push("");
      frames.push(lexer.frame);
    }
    const start = lexer.offset;
    const name = lexer.name('an element name or "("');
    const mark = parseMark(lexer);
    if (builds) particles.push({ kind: "name", name, mark, start, end: lexer.offset });
    for (lexer.skipSpace(); lexer.accept(")"); lexer.skipSpace()) {
      const kind = separators.pop() === "|" ? "choice" : "sequence";
      const members = particles.splice(firsts.pop() ?? 0);
      const group = { kind, members, mark: parseMark(lexer), start: starts.pop() ?? 0, end: lexer.offset } as const;
      if (starts.length === 0) return group;
      lexer.checkNesting("group", frames.pop());
      if (builds) particles.push(group);
    }
    const known = separators[separators.length - 1];
    const separator = known || (lexer.sees("|") ? "|" : ",");
    if (!lexer.accept(separator)) throw lexer.expected(known ? `"${known}" or ")"` : '",", "|" or ")"');
    separators[separators.length - 1] = separator;
  }
}

function parseMark({ frame }: DtdLexer): OccurrenceMark {
  const mark = frame.text[frame.p];
  if (mark !== "?" && mark !== "*" && mark !== "+") return "";
  frame.p++;
  return mark;
}
