import { resolveDocumentPath } from "../../../config/document_path.ts";
import { type Document, readDocument } from "../../../documents/document.ts";
import { bodyOf } from "../../../documents/sections.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, relativePosix, toPosix } from "../../../fs/paths.ts";
import { countWords, estimateTokens } from "../../../markdown/prose.ts";
import { sectionsOf } from "../../../markdown/sections.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { onlyPath } from "../../views/paths.ts";

interface Size {
  words: number;
  tokens: number;
}

interface Outline extends Size {
  path: string;
  sharded: boolean;
  headings: (Size & { heading: string; level: number; file: string; line: number })[];
}

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const documents = call.args.map((path) => outline(readDocument(resolveDocumentPath(path, project))));
  const sum = (key: keyof Size): number => documents.reduce((total, document) => total + document[key], 0);
  const total = { words: sum("words"), tokens: sum("tokens") };
  const summary = `Total: ${describe(total)}`;
  return {
    json: { ok: true, path: onlyPath(documents), documents, ...total },
    text: () => [...documents.map(layout), summary].join("\n\n"),
    summary,
  };
}

function outline(document: Document): Outline {
  const headings = sectionsOf(...document.parts)
    .map(({ heading, level, file, line, text }) => ({ heading, level, file: toPosix(file), line, ...sizeOf(text) }));
  return { path: toPosix(document.path), sharded: document.sharded, ...sizeOf(bodyOf(document)), headings };
}

function sizeOf(text: string): Size {
  return { words: countWords(text), tokens: estimateTokens(text) };
}

function layout({ path, sharded, headings, ...size }: Outline): string {
  const rows = headings.map(({ heading, level, file, line, words, tokens }) => [
    sharded ? `${relativePosix(path, file)}:${line}` : String(line),
    String(words),
    String(tokens),
    `${"#".repeat(level)} ${heading}`,
  ]);
  const table = columns([["line", "words", "tokens", "section, with its subsections"], ...rows], "  ");
  return `${displayPath(path)}: ${describe(size)}\n${rows.length ? table : "  No headings."}`;
}

function describe({ words, tokens }: Size): string {
  return `${plural(words, "word")}, about ${plural(tokens, "token")}`;
}
