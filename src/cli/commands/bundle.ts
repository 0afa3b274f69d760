import { plural } from "../../formats/words.ts";
import { displayPath } from "../../fs/paths.ts";
import { bundle } from "../../install/bundle.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { changeOptions, sourceOptions } from "../views/install/flags.ts";

export async function run(call: Call): Promise<Outcome> {
  const output = call.value("output") ?? "troupe-bundle.tgz";
  const result = await bundle({ ...changeOptions(call), ...sourceOptions(call), output }, {
    progress: (text) => call.progress(text, true),
  });
  const { file, dry_run, bytes, sha256, modules, warnings } = result;
  call.warn(warnings);
  const verb = dry_run ? "Would pack" : "Packed";
  const text = [
    `${verb} ${plural(modules.length, "module")} into ${displayPath(file)} (${bytes} bytes):`,
    columns(modules.map(({ code, version }) => [code, version]), "  "),
    `SHA-256: ${sha256}`,
  ];
  return { json: { ok: true, path: file, ...result }, text: text.join("\n") };
}
