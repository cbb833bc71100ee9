// Writes a simplified grammar as a DTD, with one module for each source file. declarations.ts makes the declarations;
// this file puts them in order, with their comments.
import { withIdPolicy } from "../../relaxng/approximate/ids.js";
import type { GrammarFile } from "../../relaxng/grammar/model.js";
import { padComment } from "../../relaxng/grammar/notes.js";
import { render } from "../../relaxng/line-breaking.js";
import type { OutputLayout, TextFile } from "../../relaxng/output-layout.js";
import type { WriterOptions } from "../../relaxng/problems.js";
import type { OutlineEntry, SimplifiedGrammar } from "../../relaxng/simplified/model.js";
import { append } from "../../support/memo.js";
import type { MarkupDeclaration } from "../../xml/dtd/declarations.js";
import { comment, writeXml } from "../../xml/edit/index.js";
import { DeclarationWriter, type WrittenDeclaration } from "./declarations.js";

/** The main file comes first. A parameter entity moves up to its first use if the source defines it later. */
export function writeDtd(grammar: SimplifiedGrammar, layout: OutputLayout, options: WriterOptions): TextFile[] {
  const { all, namer } = withIdPolicy(options.warnings, (ids) => new DeclarationWriter(grammar, options, ids));
  const owned = new Map<OutlineEntry | undefined, WrittenDeclaration[]>();
  for (const declaration of all) append(owned, declaration.owner, declaration);
  const written = new Set<WrittenDeclaration>();
  const files: TextFile[] = [];

  /** The comments and documentation that are still to be written. A comment before a definition moves with it. */
  const remarks = new Map<OutlineEntry | undefined, readonly string[]>();
  for (const entries of grammar.outline.values()) {
    for (const [index, entry] of entries.entries()) {
      const previous = entries[index - 1];
      if (entry.kind === "comment") remarks.set(entry, [entry.text]);
      if (entry.kind !== "definition") continue;
      const lead = previous?.kind === "comment" && remarks.delete(previous) ? previous.text : [];
      remarks.set(entry, [lead, entry.comments ?? [], entry.documentation ?? []].flat());
    }
  }

  const writeFile = (file: GrammarFile): void => {
    const blocks = [`<?xml version="1.0" encoding="${layout.encoding}"?>`];
    const remark = (texts: readonly string[] = []): void => {
      for (const text of texts) blocks.push(writeXml(comment(padComment(text, "")), { declaration: false }).trimEnd());
    };
    const introduce = (entry: OutlineEntry | undefined): void => {
      remark(remarks.get(entry));
      remarks.delete(entry);
    };
    const declare = (declaration: WrittenDeclaration): void => {
      if (written.has(declaration)) return;
      written.add(declaration);
      for (const need of declaration.needs) declare(need);
      introduce(declaration.owner);
      remark(declaration.documentation);
      blocks.push(render(declaration.piece, layout));
    };
    remark(file.comments);
    for (const entry of grammar.outline.get(file) ?? []) {
      if (entry.kind !== "file") {
        for (const declaration of owned.get(entry) ?? []) declare(declaration);
        introduce(entry);
      } else {
        const fileName = layout.nameOf(entry.file);
        const name = namer.take(`module.${fileName.replace(/[^\w.-]/g, "_")}`);
        blocks.push(`<!ENTITY % ${name} SYSTEM "${encodeURIComponent(fileName)}">\n%${name};`);
        writeFile(entry.file);
      }
    }
    if (file.dtdDeclarations?.length) blocks.push(file.dtdDeclarations.map(standaloneText).join("\n"));
    files.push({ name: layout.nameOf(file), text: `${blocks.join("\n\n")}\n` });
  };
  writeFile(grammar.main);
  return [files.pop() as TextFile, ...files];
}

/** The declaration of a general entity or a notation, written so that it needs no parameter entity. */
function standaloneText(declaration: MarkupDeclaration): string {
  const { kind, name, nameStart, source } = declaration;
  const value = kind === "entity" ? declaration.entity.value : undefined;
  // Everything is escaped but printable ASCII that means nothing in a literal, and references to general entities.
  const escaped = value?.text.replace(/&(?![^\s#&;]+;)|[^ !#$&-~]/gu, (character) => `&#${character.codePointAt(0)};`);
  const definition = value ? `"${escaped}"` : source.text.slice(nameStart + name.length).trim();
  return `<!${kind.toUpperCase()} ${name} ${definition}>`;
}
