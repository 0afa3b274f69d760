// What still runs Python once the calls of helpers are replaced.

import { decodeText } from "../../formats/encoding.ts";
import { lineAt } from "../../formats/lines.ts";
import { compareText } from "../../formats/words.ts";
import { listFiles } from "../../fs/walk.ts";
import { holdsInstructions } from "../plan/rewrite_commands.ts";
import type { Lockfile } from "../state/lockfile.ts";
import { CONFIG_FOLDER, skillNameOf } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import { findMentions, locateScript, standInFor } from "./python_calls.ts";
import { pathWithin } from "./vendored_modules.ts";

/** A skill that calls scripts for which Troupe has no stand-in. */
export interface PythonNeed {
  skill: string;
  /** Each by its path in the skill, or from `_bmad/`. Its purpose is known for those of BMad Method. */
  scripts: { path: string; purpose: string | null }[];
}

/** A call of a helper in an override, which Troupe never changes. */
export interface OverrideCall {
  path: string;
  line: number;
  /** The runner and the script, as written. */
  call: string;
  /** What can stand in their place. */
  replacement: string;
}

const PURPOSES = new Map([
  ["bmad-advanced-elicitation/scripts/pick_methods.py", "drawing methods from its catalogue"],
  ["bmad-architecture/scripts/lint_spine.py", "checking the finished document"],
  ["bmad-brainstorming/scripts/brain.py", "browsing its techniques"],
  ["bmad-deep-recon/scripts/recon_kit.py", "naming runs, and checking claims and citations"],
  ["bmad-distillator/scripts/analyze_sources.py", "sizing and grouping its sources"],
  ["bmad-forge-idea/scripts/resolve_personas.py", "listing the personas"],
  ["bmad-party-mode/scripts/resolve_party.py", "listing who is at the party"],
  ["bmad-review/scripts/word_metrics.py", "counting words"],
]);

/** The skills that still need Python. `read` gives the content of each of the installed `paths`. */
export function findPythonNeeds(
  { modules }: Lockfile,
  paths: Iterable<string>,
  read: (path: string) => Content | undefined,
): PythonNeed[] {
  const bySkill = Map.groupBy(paths, skillNameOf);
  const skills = modules.filter(({ source }) => source?.kind !== "embedded").flatMap((module) => module.skills);
  return skills.sort(compareText).flatMap((skill) => {
    const own = bySkill.get(skill) ?? [];
    const context = { skill, files: own.map(pathWithin), edited: [] };
    const called = own.filter(holdsInstructions).flatMap((path) => findMentions(textOf(read(path))))
      .flatMap(({ path, hasRunner }) => {
        const script = locateScript(path, context);
        return script && (hasRunner || !standInFor(script, context)) ? script : [];
      });
    const scripts = [...new Set(called)].sort(compareText)
      .map((path) => ({ path, purpose: PURPOSES.get(`${skill}/${path}`) ?? null }));
    return scripts.length ? { skill, scripts } : [];
  });
}

/** By skill, the scripts that it still calls and that are edited in any tool's folder. `expected` has the hashes. */
export function findEditedScripts(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  expected: ReadonlyMap<string, string>,
): Map<string, string[]> {
  const read = (path: string): Content | undefined => snapshot.content(path);
  const edited = [...expected.keys()].filter((path) =>
    path.endsWith(".py") && read(path) && read(path)?.hash !== expected.get(path)
  );
  if (!edited.length) return new Map();
  return new Map(
    findPythonNeeds(lockfile, expected.keys(), read).map(({ skill, scripts }) => {
      const own = edited.filter((path) => skillNameOf(path) === skill).map(pathWithin);
      return [skill, own.filter((script) => scripts.some(({ path }) => path === script))];
    }),
  );
}

/** What the user can do about a need. */
export function pythonHint({ skill, scripts }: PythonNeed): string {
  return scripts.some(({ path }) => standInFor(path, { skill, files: [], edited: [] }))
    ? "`troupe update` rewires the calls of BMad Method's helpers. One that you have edited stays, and needs Python and uv."
    : "Troupe has no stand-in for these scripts. Keep Python and uv at hand to use them.";
}

export function describeScripts({ scripts }: PythonNeed): string {
  return scripts.map(({ path, purpose }) => purpose ? `${path} (${purpose})` : path).join(", ");
}

export function findOverrideCalls(snapshot: ProjectSnapshot, command: string): OverrideCall[] {
  const folder = `${CONFIG_FOLDER}/custom`;
  return listFiles(snapshot.absolute(folder)).filter((name) => /\.(?:toml|md)$/i.test(name)).flatMap((name) => {
    const path = `${folder}/${name}`;
    const text = textOf(snapshot.content(path));
    const skill = name.replace(/(?:\.user)?\.toml$/, "");
    return findMentions(text).flatMap(({ text: call, path: script, offset }) => {
      const context = { skill, files: [`scripts/${script.split("/").at(-1)}`], edited: [] };
      const located = locateScript(script, { files: [] }) ?? locateScript(script, context);
      const helper = located && standInFor(located, context);
      const isComment = name.endsWith(".toml") && /^\s*#/.test(text.slice(text.lastIndexOf("\n", offset) + 1, offset));
      if (!helper || isComment) return [];
      return { path, line: lineAt(text, offset), call, replacement: `${command} compat ${helper}` };
    });
  });
}

function textOf(content: Content | undefined): string {
  return content ? decodeText(content.bytes).text : "";
}
