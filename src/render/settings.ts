import { join } from "node:path";
import { CENTRAL_LAYERS } from "../config/central.ts";
import { expandRoot, projectLocations } from "../config/locations.ts";
import { mirrorFile } from "../config/mirrors.ts";
import { configFile, type Project } from "../config/project.ts";
import { entriesAt, type Node, type TableNode, toValue } from "../formats/tree.ts";
import { toPosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import type { DERIVED_SETTINGS, Token } from "./tokens.ts";

/** The central values that a skill can name without their path. */
export interface Settings {
  values: Map<string, string>;
  /** The keys that several other modules have, with those modules. */
  ambiguous: Map<string, string[]>;
}

/** A key is looked up in the skill's own module, then `[core]`, then any other module that alone has the key. */
export function settingsFor(project: Project, central: TableNode, module: string | undefined): Settings {
  const values = new Map<string, string>();
  const addMissing = (entries: [string, Node][]): void => {
    for (const [key, node] of entries) {
      if (!values.has(key) && node.kind !== "table") values.set(key, settingText(node, project));
    }
  };
  if (module !== undefined) addMissing(entriesAt(central, "modules", module));
  addMissing(entriesAt(central, "core"));

  const modulesByKey = Map.groupBy(
    entriesAt(central, "modules").flatMap(([owner, table]) => entriesAt(table).map((entry) => ({ owner, entry }))),
    ({ entry: [key] }) => key,
  );
  const ambiguous = new Map<string, string[]>();
  for (const [key, holders] of modulesByKey) {
    if (holders.length === 1) addMissing([holders[0].entry]);
    else if (!values.has(key)) ambiguous.set(key, holders.map(({ owner }) => owner));
  }

  const locations = projectLocations(project, central);
  const derived: Record<typeof DERIVED_SETTINGS[number], string> = {
    sprint_status: locations.sprintStatus,
    deferred_work_file: locations.deferredWork,
    main_config: mirrorFile(project.folder, module ?? "bmm"),
  };
  for (const [key, path] of Object.entries(derived)) if (!values.has(key)) values.set(key, toPosix(path));
  return { values, ambiguous };
}

/**
 * What fills a setting in a fresh clone, which lacks the personal answers to the installer. Nothing there says which
 * keys were personal, so any other key stays a name in braces. `undefined` where the answers exist.
 */
export function personalStandIn({ kind, name }: Token, project: Project, settings: Settings): string | undefined {
  if (kind !== "setting" && kind !== "config") return undefined;
  const [hasTeamAnswers, hasPersonalAnswers] = CENTRAL_LAYERS.map((layer) => isFile(configFile(project, layer)));
  if (hasPersonalAnswers || settings.ambiguous.has(name)) return undefined;
  const key = name.slice(name.lastIndexOf(".") + 1);
  if (key === "user_name") return "Developer";
  if (key === "communication_language") return settings.values.get("document_output_language") ?? "English";
  if (key === "user_skill_level") return "intermediate";
  const isInstalled = hasTeamAnswers && isFile(join(project.folder, "_config", "manifest.yaml"));
  return isInstalled ? `{${key}}` : undefined;
}

/** A central value as it reads within a sentence. */
export function settingText(node: Node, project: Project): string {
  if (node.kind === "array") return node.items.map((item) => settingText(item, project)).join(", ");
  return node.kind === "table" ? JSON.stringify(toValue(node)) : expandRoot(String(node.value), project);
}
