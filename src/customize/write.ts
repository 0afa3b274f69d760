import { basename, join } from "node:path";
import { readAvailableLayers } from "../config/central.ts";
import { overrideFile, readSkillLayers, type Scope } from "../config/customization.ts";
import { mergeLayers } from "../config/merge.ts";
import { refreshMirrors } from "../config/mirrors.ts";
import { customFolder, ownFolder, type Project } from "../config/project.ts";
import type { Skill } from "../config/skills.ts";
import { formatKey } from "../formats/toml/format.ts";
import { parseToml } from "../formats/toml/parse.ts";
import { nodeAt, type TableNode, toValue, typeName, type Value } from "../formats/tree.ts";
import { withFolderLock } from "../fs/flock.ts";
import { readTextIfPresent } from "../fs/read.ts";
import { stat } from "../fs/stat.ts";
import { newTextFile, saveText, writeAtomic } from "../fs/write.ts";
import { formatLocation, TroupeError, UsageError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { checkOverride } from "./checks.ts";
import { applyEdit, type OverrideEdit } from "./edits.ts";
import { completeKey, isFixedField, noSuchKey } from "./keys.ts";
import { catchAsFinding } from "./mistakes.ts";
import { CENTRAL, installedConfig } from "./override.ts";

interface OverrideRequest {
  /** Missing for the central configuration. */
  skill?: Skill;
  key: string;
  edit: OverrideEdit;
  scope: Scope;
  dryRun: boolean;
}

interface WrittenOverride {
  file: string;
  key: string;
  changed: boolean;
  /** The key's effective value afterwards. */
  value: Value | null;
  /** The layer before and after. */
  texts: [string, string];
  notes: string[];
}

const NOW_SHARED = "is a personal setting, and is now set for the whole team; --user sets yours alone";

/** Edits one layer under the project's lock. Text that would not parse and merge is never saved. */
export function writeOverride(project: Project, request: OverrideRequest): WrittenOverride {
  const { skill, edit, scope, dryRun } = request;
  const subject = skill?.name ?? CENTRAL;
  const current = overrideFile(project, subject, scope);
  // A file that a worktree borrows is copied, so that the main checkout's stays as it is.
  const file = join(customFolder(project), basename(current));
  const userFile = overrideFile(project, subject, "user");

  return withFolderLock(ownFolder(project), () => {
    const layers = skill ? readSkillLayers(project, skill) : readAvailableLayers(project);
    const higher = scope === "team" ? layers.filter((layer) => layer.file === userFile) : [];
    const below = mergeLayers(layers.filter((layer) => layer.file !== current && !higher.includes(layer)));
    const path = skill ? skillPath(request, skill, layers) : centralPath(request.key, mergeLayers(layers));

    const source = { ...readTextIfPresent(current) ?? newTextFile(file), path: file };
    const text = applyEdit({ file, text: source.text, below }, path, edit);
    const result = nodeAt(mergeLayers([below, parseToml(text, file), ...higher]), path);
    const defaults = skill ? layers[0] : installedConfig(project);
    const mistakesIn = (text: string): Finding[] =>
      checkOverride({ skill, text, layer: parseToml(text, file), defaults, below }, project);
    const notes = edit.action === "unset" ? [] : notesOnNewMistakes(mistakesIn, source.text, text);
    if (result?.kind === "scalar" && higher[0]?.file === result.file) {
      notes.push(`${formatLocation(result.file, result.line)} still overrides it for you`);
    }
    const isPersonal = nodeAt(below, path)?.file.endsWith("config.user.toml");
    if (scope === "team" && edit.action === "set" && isPersonal) notes.push(`${formatKey(path)} ${NOW_SHARED}`);
    if (!dryRun) {
      if (scope === "user" && text !== source.text) keepOutOfGit(project);
      saveText(source, text);
      if (!skill && ownFolder(project) === project.folder) notes.push(...refreshAndReport(project));
    }
    const value = result ? toValue(result) : null;
    return { file, key: formatKey(path), changed: text !== source.text, value, texts: [source.text, text], notes };
  });
}

/** Notes on the mistakes that an edit adds. Throws if one of them is an error. */
function notesOnNewMistakes(mistakesIn: (text: string) => Finding[], before: string, after: string): string[] {
  const found = mistakesIn(after);
  if (!found.length) return [];
  const old = new Set(catchAsFinding("", () => mistakesIn(before)).map(({ message }) => message));
  return found.filter(({ message }) => !old.has(message)).map(({ severity, message, hint }) => {
    if (severity === "error") throw new UsageError(`Cannot write the override: ${message}`, { hint });
    return `${message}. ${hint}`;
  });
}

/** The path of a central key, which may be new if it names its table. */
function centralPath(key: string, known: TableNode): string[] {
  const path = completeKey(known, key);
  const parents = path.map((_, end) => nodeAt(known, path.slice(0, end)));
  const blocker = parents.find((node) => node && node.kind !== "table");
  if (blocker) {
    throw new TroupeError(`Cannot set ${key}: what it is below is a ${typeName(blocker)}, not a table`, {
      file: blocker.file,
      line: blocker.line,
      hint: "Check the key with `troupe explain`.",
    });
  }
  if (path.length > 1 || nodeAt(known, path)) return path;
  throw noSuchKey(known, key, "the configuration", `A new key needs its table: core.${key}`);
}

/** The path of a skill's field. Only a field of its defaults can be set, but any can be unset. */
function skillPath({ key, edit }: OverrideRequest, skill: Skill, layers: TableNode[]): string[] {
  const known = edit.action === "unset" ? mergeLayers(layers) : layers[0];
  const path = completeKey(known, key);
  if (!nodeAt(known, path)) {
    throw noSuchKey(known, key, skill.name, `\`troupe customize ${skill.name}\` lists the fields.`);
  }
  if (isFixedField(path) && edit.action !== "unset") {
    throw new TroupeError(`Cannot change ${formatKey(path)}: it is fixed`, {
      hint: "`identity` and `communication_style` shape an agent. One with no name takes it from [agents.<code>].",
    });
  }
  return path;
}

function keepOutOfGit(project: Project): void {
  const ignore = join(customFolder(project), ".gitignore");
  if (!stat(ignore)) writeAtomic(ignore, "*.user.toml\n");
}

function refreshAndReport(project: Project): string[] {
  return refreshMirrors(project, mergeLayers(readAvailableLayers(project))).filter(({ edited }) => edited)
    .map(({ file }) => `${formatLocation(file.path)} was not written by Troupe, or was edited, so it is left as it is`);
}
