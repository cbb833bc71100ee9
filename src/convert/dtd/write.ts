import { comment, writeXml } from "../../xml/writer.js";
import { withIdPolicy } from "../content/ids.js";
import type { Definition, FlatGrammar } from "../flat/model.js";
import { padComment } from "../grammar/build.js";
import type { GrammarFile } from "../grammar/model.js";
import type { Layout, TextFile } from "../layout.js";
import { render } from "../lines.js";
import { type Declaration, type DeclarationOptions, Declarations } from "./write-declarations.js";

/** One module for each source file. An entity moves up to its first use where the source has it later. */
export function writeDtd(grammar: FlatGrammar, layout: Layout, options: DeclarationOptions): TextFile[] {
  const { all, namer } = withIdPolicy(options.warnings, (ids) => new Declarations(grammar, options, ids));
  const owned = new Map<Definition | undefined, Declaration[]>();
  for (const declaration of all)
    owned.get(declaration.owner)?.push(declaration) ?? owned.set(declaration.owner, [declaration]);
  const written = new Set<Declaration>();
  const files: TextFile[] = [];

  const writeFile = (file: GrammarFile): void => {
    const blocks = [`<?xml version="1.0" encoding="${layout.encoding}"?>`];
    const remark = (texts: readonly string[] = []): void => {
      for (const text of texts) blocks.push(writeXml(comment(padComment(text, "")), { declaration: false }).trimEnd());
    };
    const declare = (declaration: Declaration, about: readonly string[] = []): void => {
      const isNew = !written.has(declaration);
      written.add(declaration);
      if (isNew) for (const need of declaration.needs) declare(need);
      remark(about);
      if (isNew) remark(declaration.documentation);
      if (isNew) blocks.push(render(declaration.piece, layout));
    };
    remark(file.comments);
    for (const entry of grammar.outline.get(file) ?? []) {
      if (entry.kind === "comment") remark([entry.text]);
      else if (entry.kind === "definition") {
        const about = [...(entry.comments ?? []), entry.documentation ?? []].flat();
        const declarations = owned.get(entry) ?? [];
        if (declarations.length === 0) remark(about);
        for (const [index, declaration] of declarations.entries()) declare(declaration, index === 0 ? about : []);
      } else {
        const fileName = layout.nameOf(entry.file);
        const name = namer.take(`module.${fileName.replace(/[^\w.-]/g, "_")}`);
        blocks.push(`<!ENTITY % ${name} SYSTEM "${encodeURIComponent(fileName)}">\n%${name};`);
        writeFile(entry.file);
      }
    }
    if (file.declarations?.length) blocks.push(file.declarations.join("\n"));
    files.push({ name: layout.nameOf(file), text: `${blocks.join("\n\n")}\n` });
  };
  writeFile(grammar.main);
  return [files.pop() as TextFile, ...files];
}
