// What the braces in a template or a path stand for.

import { basename } from "node:path";
import { projectLocations, readAvailableConfig } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { entriesAt, stringAt } from "../formats/tree.ts";
import type { Values } from "../markdown/template.ts";
import { localDate } from "../system/clock.ts";

/** What every template may use without being given it. */
export function standardValues(project?: Project): Values {
  const central = project && readAvailableConfig(project);
  const setting = (key: string): string | undefined =>
    stringAt(central, "core", key) || stringAt(central, "modules", "bmm", key);
  return new Map([
    ["date", localDate()],
    ["project_name", setting("project_name") || basename(project?.root ?? Deno.cwd())],
    ["user_name", setting("user_name") || Deno.env.get("USER") || Deno.env.get("USERNAME") || "unknown"],
  ]);
}

/** The settings that a path may name. The standard folders come first, then core's, then each module's. */
export function pathSettings(project: Project): Values {
  const central = readAvailableConfig(project);
  const locations = projectLocations(project, central);
  const settings = new Map([
    ["output_folder", locations.outputFolder],
    ["planning_artifacts", locations.planningArtifacts],
    ["implementation_artifacts", locations.implementationArtifacts],
    ["project_knowledge", locations.projectKnowledge],
  ]);
  const modules = entriesAt(central, "modules").flatMap(([, module]) => entriesAt(module));
  for (const [key, node] of [...entriesAt(central, "core"), ...modules]) {
    const text = stringAt(node);
    if (text && !settings.has(key)) settings.set(key, text);
  }
  return settings;
}

/** The path with its settings filled in, and any that those name. Resolve it from the project's root. */
export function fillSettings(path: string, settings: Values): string {
  const lookUp = (whole: string, key: string): string =>
    settings.get(key) ?? settings.get(key.replaceAll("-", "_")) ?? whole;
  const setting = /(?:\{project-root\}\/)?\{([\w-]+)\}/g;
  return path.replace(setting, lookUp).replace(setting, lookUp);
}
