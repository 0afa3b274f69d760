import { skillsFolderOf, TOOLS } from "../../../config/tools.ts";
import { didYouMean } from "../../../formats/words.ts";
import type { InstallOptions } from "../../../install/options.ts";
import { recordedModules } from "../../../install/request/modules.ts";
import { resolveInstallRoot } from "../../../install/request/selection.ts";
import { readLockfile } from "../../../install/state/lockfile.ts";
import { obtainModules } from "../../../modules/obtain.ts";
import { officialModule } from "../../../modules/registry.ts";
import { embeddedCodes } from "../../../modules/sources/embedded.ts";
import { TroupeError } from "../../../system/errors.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function listTools(): Outcome {
  const tools = TOOLS.map((tool) => ({
    id: tool.id,
    name: tool.name,
    folder: tool.skillsFolder,
    home_folder: skillsFolderOf(tool, true) ?? null,
  }));
  const rows = tools.map(({ id, name, folder, home_folder }) => [id, name, folder, home_folder ?? "-"]);
  return { json: { ok: true, tools }, text: columns([["ID", "TOOL", "FOLDER", "WITH --global"], ...rows]) };
}

/** The keys that `--set` takes: of one module, or of all that are embedded, installed or named by a source. */
export async function listOptions(
  only: string | undefined,
  { directory, customSources }: InstallOptions,
): Promise<Outcome> {
  const projectRoot = resolveInstallRoot(directory);
  const recorded = recordedModules(readLockfile(projectRoot));
  const known = [...new Set([...embeddedCodes(), ...recorded.map(({ code }) => code)])];
  const codes = !only ? known : known.includes(only) || officialModule(only) ? [only] : [];
  const { modules } = await obtainModules({ projectRoot, codes, customSources, recorded });
  const shown = modules.filter(({ code }) => !only || code === only || code === officialModule(only)?.code);
  if (only && !shown.length) {
    throw new TroupeError(`Cannot list the options of "${only}": there is no such module`, {
      hint: didYouMean(only, known) ?? `Choose from: ${known.join(", ")}.`,
    });
  }
  const options = shown.flatMap(({ code, definition }) =>
    definition.questions.filter(({ kind }) => kind !== "static").map((question) => ({
      key: `${code}.${question.key}`,
      kind: question.kind,
      scope: question.scope,
      default: question.default ?? null,
      choices: question.choices.map(({ value }) => value),
      prompt: question.prompt,
    }))
  );
  const blocks = options.map((option) =>
    [
      `${option.key} (${option.kind}, ${option.scope})`,
      ...option.prompt.split("\n"),
      ...option.choices.length ? [`Choices: ${option.choices.join(", ")}`] : [],
      ...option.default === null ? [] : [`Default: ${option.default}`],
    ].join("\n  ")
  );
  return { json: { ok: true, options }, text: [...blocks, "Give an answer with --set MODULE.KEY=VALUE."].join("\n\n") };
}
