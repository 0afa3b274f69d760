import { resolve } from "node:path";
import { resolveDocumentPath } from "../../../config/document_path.ts";
import { shardDocument, type ShardOptions } from "../../../documents/shards/shard.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { countWords } from "../../../markdown/prose.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const out = call.value("output");
  const options: ShardOptions = {
    folder: out ? resolve(out) : undefined,
    level: call.integer("level", 1, 6) ?? 2,
    original: (call.value("original") ?? "keep") as ShardOptions["original"],
    dryRun: call.has("dry-run"),
  };
  const path = resolveDocumentPath(call.args[0], call.projectIfAny());
  const { folder, shards, original, strays } = shardDocument(path, options);
  if (strays.length) call.warn(`the folder also holds ${strays.join(", ")}, which will be read with the shards`);

  const files = shards.map(({ name, title, line, text }) => ({ name, title, line, words: countWords(text) }));
  const outcome = { keep: "kept at", archive: "moved to", delete: "deleted" }[options.original];
  const text = [
    `${options.dryRun ? "Would write" : "Wrote"} ${plural(files.length, "file")} to ${displayPath(folder)}:`,
    columns(files.map(({ name, words, line }) => [name, plural(words, "word"), `from line ${line}`]), "  "),
    `The original ${options.dryRun ? "would be" : "was"} ${outcome}${original ? ` ${displayPath(original)}` : ""}.`,
  ];
  const result = { path: toPosix(path), folder: toPosix(folder), files, original: original ? toPosix(original) : null };
  return {
    json: { ok: true, dry_run: options.dryRun, ...result },
    text: text.join("\n"),
    summary: text.at(-1),
    wrote: !options.dryRun,
  };
}
