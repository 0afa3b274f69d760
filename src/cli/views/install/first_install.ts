// A first install on a terminal shows all its defaults at once, so that one key can accept them.

import { TOOLS } from "../../../config/tools.ts";
import { readBmadInstall } from "../../../install/migrate/bmad_install.ts";
import type { Ask, InstallOptions } from "../../../install/options.ts";
import { answerFault } from "../../../install/request/answers.ts";
import { resolveRequest } from "../../../install/request/request.ts";
import { detectTools, resolveInstallRoot, toolOf } from "../../../install/request/selection.ts";
import { readLockfile } from "../../../install/state/lockfile.ts";
import { ProjectSnapshot } from "../../../install/state/snapshot.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";
import { confirm } from "./prompts.ts";

/** The options to install with, if the user takes the defaults. Otherwise each question is still to be asked. */
export async function offerDefaults(call: Call, given: InstallOptions): Promise<InstallOptions | undefined> {
  const root = resolveInstallRoot(given.directory);
  if (given.replace || readLockfile(root) || readBmadInstall(root)) return undefined;
  const [tools, whyTools] = given.tools ? [given.tools, ""] : usualTools(root);
  const options = { ...given, tools };

  const answers: string[][] = [];
  let needsAnswer = false;
  const takeDefault: Ask = (question, suggested) => {
    answers.push([question.key.replaceAll("_", " "), String(suggested) || "(empty)"]);
    if (!answerFault(question, suggested)) return suggested;
    needsAnswer = true;
    return "?";
  };
  const hooks = { ask: takeDefault, progress: (text: string) => call.progress(text, true) };
  const { modules } = await resolveRequest(new ProjectSnapshot(root), options, hooks);
  call.endProgress();
  if (needsAnswer) return undefined;

  const rows = [
    ["tools", `${tools.map((id) => toolOf(id).name).join(", ")} ${whyTools}`],
    ["modules", modules.map(({ code }) => code).join(", ")],
    ...answers,
    ["skills' commands", given.allowCommands ? "allowed to run unasked" : "your tools ask before each"],
  ];
  call.terminal.stdout(`Troupe will install into ${root}:\n\n${columns(rows, "  ")}\n\n`);
  return confirm("Install with these? Enter accepts them, and n asks about each.", true) ? options : undefined;
}

function usualTools(root: string): [ids: string[], why: string] {
  const detected = detectTools(root);
  if (detected.length) return [detected, "(detected)"];
  return [TOOLS.filter(({ preferred }) => preferred).slice(0, 1).map(({ id }) => id), "(a guess: none was detected)"];
}
