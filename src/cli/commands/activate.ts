import { join } from "node:path";
import { CENTRAL_LAYERS } from "../../config/central.ts";
import { readLayer } from "../../config/layers.ts";
import { configFolders, type Project } from "../../config/project.ts";
import { locateSkill } from "../../config/resolve.ts";
import { listFolder } from "../../fs/read.ts";
import { startReadCache } from "../../fs/read_cache.ts";
import { activateSkill } from "../../render/activate.ts";
import { fittedBriefing } from "../../render/fit.ts";
import { bulletList } from "../../render/markdown.ts";
import { findingSentence, findingsJson } from "../../system/finding.ts";
import { runBrought } from "../brought.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export async function run(call: Call): Promise<Outcome> {
  const { project, skill } = locateSkill(call.args[0], call.value("project-root"));
  const activation = activateSkill(project, skill, call.has("headless"), call.has("lenient"));
  // Rendering may have written, which turns the cache off.
  using _cache = startReadCache();
  const findings = hasOverrides(project)
    ? (await import("../../customize/mistakes.ts")).mistakesFor(project, skill)
    : [];
  const warnings = [...activation.warnings, ...findings.map(findingSentence)];
  const brought = await runBrought(call.has("facts") ? [] : activation.brings, project, call, warnings);
  activation.brings = brought.map(({ command }) => command);
  call.warn(warnings);

  const text = (): string => {
    if (call.has("facts")) {
      return bulletList([
        ...activation.facts,
        ...activation.fact_files.map(({ path }) => `file:${path}`),
      ]);
    }
    return fittedBriefing(activation, brought, call.warningBytes);
  };
  return { json: { ok: true, ...activation, brought, warnings, findings: findingsJson(findings) }, text };
}

/** A project with only the installer's empty starter files is spared loading the checks. */
function hasOverrides(project: Project): boolean {
  return configFolders(project).some((folder) =>
    listFolder(join(folder, "custom")).some(({ name }) => {
      const isCentral = CENTRAL_LAYERS.some((layer) => layer === `custom/${name}`);
      return isCentral ? readLayer(join(folder, "custom", name))?.entries.size !== 0 : !name.startsWith(".");
    })
  );
}
