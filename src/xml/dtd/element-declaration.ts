import type { DtdLexer } from "./lexer.js";

/** §3.2 [45], after its keyword. Only the syntax matters to a reader that does not validate. */
export function checkElementDeclaration(lexer: DtdLexer): void {
  lexer.name("an element name");
  lexer.requireSpace();
  if (lexer.accept("EMPTY") || lexer.accept("ANY")) return;
  if (!lexer.accept("(")) throw lexer.expected('EMPTY, ANY or "("');
  lexer.skipSpace();
  if (lexer.accept("#PCDATA")) checkMixed(lexer);
  else checkChildren(lexer);
}

/** §3.2.2 [51]. */
function checkMixed(lexer: DtdLexer): void {
  let names = 0;
  for (lexer.skipSpace(); lexer.accept("|"); lexer.skipSpace(), names++) {
    lexer.skipSpace();
    lexer.name("an element name");
  }
  if (!lexer.accept(")*")) lexer.expect(names > 0 ? ")*" : ")");
}

/** §3.2.1 [47], after the first "(". */
function checkChildren(lexer: DtdLexer): void {
  /** For each open group, its separator once that is known. */
  const groups = [""];
  const skipOccurrence = (): boolean => lexer.accept("?") || lexer.accept("*") || lexer.accept("+");
  for (;;) {
    for (lexer.skipSpace(); lexer.accept("("); lexer.skipSpace()) groups.push("");
    lexer.name('an element name or "("');
    skipOccurrence();
    for (lexer.skipSpace(); lexer.accept(")"); lexer.skipSpace()) {
      skipOccurrence();
      groups.pop();
      if (groups.length === 0) return;
    }
    const known = groups[groups.length - 1];
    const separator = known || (lexer.sees("|") ? "|" : ",");
    if (!lexer.accept(separator)) throw lexer.expected(known ? `"${known}" or ")"` : '",", "|" or ")"');
    groups[groups.length - 1] = separator;
  }
}
