// The two states that a plan compares with the disk: the files that are wanted, and those that may be replaced.

import { mirrorText } from "../../config/mirrors.ts";
import { decodeText } from "../../formats/encoding.ts";
import { saysNothingNew } from "../migrate/import_answers.ts";
import { SHARED_FOLDER } from "../migrate/python_calls.ts";
import { forwarders } from "../migrate/python_forwarders.ts";
import { isKept, pathWithin } from "../migrate/vendored_modules.ts";
import type { InstallRequest } from "../request/request.ts";
import { mirrorHashes, mirrorPath, type OwnedFiles } from "../state/owned_files.ts";
import { belongsToModule, isHomePath, isWithin, skillNameOf } from "../state/paths.ts";
import { contentOf, type ProjectSnapshot } from "../state/snapshot.ts";
import type { States } from "./compare.ts";
import type { ConfigFiles } from "./config_files.ts";
import { type WantedFile, wantedFiles, type WantedModule, type WiringOf } from "./module_files.ts";
import { installedBytes } from "./rewrite_commands.ts";

/** What the states are worked out from. */
export interface Situation {
  snapshot: ProjectSnapshot;
  request: InstallRequest;
  ownedFiles: OwnedFiles;
  /** With the new answers in it. */
  config: ConfigFiles;
}

export interface InstallStates extends States {
  /** The wanted files that a lock lists: all but the mirrors. */
  files: Map<string, WantedFile>;
}

export function targetState(situation: Situation, { frozen = false, force = false }): InstallStates {
  const { snapshot, request: { modules, selection, earlier }, config } = situation;
  const shared = sharedFiles(situation);
  const wiringOf = wiringFor(situation.request, shared);
  const files: InstallStates["files"] = new Map([
    ...wantedFiles(modules, selection, wiringOf),
    ...forwarders(modules, selection.command),
  ]);
  // While its modules are the same, a project keeps its catalogues in the format that its skills know.
  const keepsTables = modules.every(({ source }) => !source) && modules.length === earlier?.modules.length;
  for (const [path, file] of shared) {
    if (!files.has(path) || (keepsTables && isManifestPath(path))) files.set(path, file);
  }
  // A path that the lock lacks was someone else's when the lock was written.
  for (const path of frozen ? files.keys() : []) if (!isHomePath(path) && !earlier!.files[path]) files.delete(path);

  const written = writtenFiles(situation, files);
  for (const [path, file] of force ? [] : rewiredEdits(situation, files, wiringOf)) {
    files.set(path, file);
    written.get(path)!.push(snapshot.find(path).content!.hash);
  }
  const central = config.central();
  const mirrors = modules.map(({ code }) => [mirrorPath(code), contentOf(mirrorText(central, code))] as const);
  return { files, wanted: new Map([...files, ...mirrors]), written, found: (path) => snapshot.find(path) };
}

export function isManifestPath(path: string): boolean {
  return /^[^/]+\/_c(?:onfig|fg)\//.test(path);
}

/** What came with the project and is in no skill, such as `_bmad/scripts`. It stays while a module stays to use it. */
function sharedFiles({ snapshot, request: { modules, earlier }, ownedFiles }: Situation): Map<string, WantedFile> {
  const shared = new Map<string, WantedFile>();
  const kept = modules.filter(({ source }) => !source).map(({ code }) => code);
  const leaving = earlier?.modules.map(({ code }) => code).filter((code) => !kept.includes(code)) ?? [];
  for (const [path, hash] of kept.length ? ownedFiles.expected() : []) {
    const folder = /^[_.]?bmad\/([^/]+)\//.exec(path)?.[1];
    const content = folder && !leaving.includes(folder) && path !== mirrorPath(folder) && snapshot.find(path).content;
    if (content) shared.set(path, { ...content, recorded: content.hash === hash ? undefined : hash });
  }
  return shared;
}

/** A module from a source is wired afresh each time. A kept one is when it is taken over, or the command changes. */
function wiringFor(
  { selection: { command }, earlier, reference }: InstallRequest,
  shared: InstallStates["files"],
): WiringOf {
  const editedHelpers = [...shared].filter(([path, { recorded }]) => recorded && isWithin(SHARED_FOLDER, path));
  return ({ source }, skill) => {
    const previous = source ? undefined : earlier!.command;
    if (source ? source.kind === "embedded" : !reference) return { command, previous };
    const files = skill?.files ?? [];
    const edited = [...editedHelpers.map(([path]) => path), ...files.filter((it) => it.recorded).map((it) => it.path)];
    return { command, previous, surroundings: { skill: skill?.name, files: files.map(({ path }) => path), edited } };
  };
}

/** An edited file of a kept module has no original to go back to, so it is rewired as it stands, and stays edited. */
function rewiredEdits(
  { snapshot, request, ownedFiles }: Situation,
  files: InstallStates["files"],
  wiringOf: WiringOf,
): [string, WantedFile][] {
  const kept = request.modules.filter(({ source }) => !source);
  return [...kept.length ? ownedFiles.expected() : []].flatMap(([path, hash]): [string, WantedFile][] => {
    const [{ content }, wanted] = [snapshot.find(path), files.get(path)];
    const module = content && content.hash !== hash && kept.find((it) => belongsToModule(it.code, namesOf(it), path));
    if (!wanted || !module) return [];
    const file = { path: pathWithin(path), bytes: content.bytes, executable: false, origin: snapshot.absolute(path) };
    const bytes = installedBytes(file, wiringOf(module, module.skills.find(({ name }) => name === skillNameOf(path))));
    return bytes === content.bytes ? [] : [[path, { ...contentOf(bytes), recorded: wanted.recorded ?? wanted.hash }]];
  });
}

function writtenFiles(situation: Situation, files: InstallStates["files"]): Map<string, string[]> {
  const { snapshot, request: { modules, earlier, replacing }, ownedFiles } = situation;
  const written = ownedFiles.written((path) => files.has(path));
  // `--replace` takes what came with the project as it finds it, since it backs up all that it takes.
  const spared = earlier?.modules.filter(({ code, source }) => source || isKept(modules, code)) ?? [];
  for (const [path, hashes] of replacing ? written : []) {
    const { content } = snapshot.find(path);
    if (content && !spared.some(({ code, skills }) => belongsToModule(code, skills, path))) hashes.push(content.hash);
  }
  for (const { code } of [...modules, ...earlier?.modules ?? []]) {
    written.set(mirrorPath(code), replaceableMirror(situation, code));
  }
  return written;
}

/** The hash of a module's `config.yaml`, if a mirror may take its place. */
function replaceableMirror({ snapshot, request, config }: Situation, code: string): string[] {
  const { content } = snapshot.find(mirrorPath(code));
  if (!content || !(request.replacing || request.reference)) return mirrorHashes(snapshot, mirrorPath(code));
  const { text } = decodeText(content.bytes);
  return request.replacing || saysNothingNew(text, code, [config.stored(), config.central()]) ? [content.hash] : [];
}

function namesOf({ skills }: WantedModule): string[] {
  return skills.map(({ name }) => name);
}
