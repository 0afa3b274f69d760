import { mirrorText } from "../../config/mirrors.ts";
import { decodeText } from "../../formats/encoding.ts";
import { hasOnlyKnownValues } from "../migrate/import_answers.ts";
import { SHARED_FOLDER } from "../migrate/python_calls.ts";
import { forwarders } from "../migrate/python_forwarders.ts";
import { findEditedScripts } from "../migrate/python_needs.ts";
import { isVendored, pathWithin } from "../migrate/vendored_modules.ts";
import type { InstallRequest } from "../request/request.ts";
import { moduleCodes } from "../state/lockfile.ts";
import { mirrorHashes, mirrorPath, type OwnedFiles } from "../state/owned_files.ts";
import { belongsToModule, isHomePath, skillNameOf } from "../state/paths.ts";
import { type Content, contentOf, type ProjectSnapshot } from "../state/snapshot.ts";
import type { ConfigFiles } from "./config_files.ts";
import { type RewriteOf, type WantedFile, wantedFiles } from "./module_files.ts";
import { installedBytes } from "./rewrite_commands.ts";

type Files = Map<string, WantedFile>;

/** What a plan compares with the disk. */
export interface TargetState {
  /** The files to record as owned. */
  files: Files;
  /** Those files, and the mirrors. */
  wanted: Map<string, Content>;
  /** Each file that may be replaced or removed, with the hashes that count as unedited. */
  unedited: Map<string, string[]>;
}

/** The files that the project should have. `config` already holds the new answers. */
export function targetState(
  snapshot: ProjectSnapshot,
  request: InstallRequest,
  ownedFiles: OwnedFiles,
  config: ConfigFiles,
): TargetState {
  const { modules, selection, previous, bmadInstall, frozen, replacing } = request;
  const vendored = modules.filter(({ source }) => !source);
  const shared: Files = vendored.length ? sharedFiles(snapshot, request, ownedFiles) : new Map();
  const editedInUse = previous ? findEditedScripts(snapshot, previous, ownedFiles.expected()) : new Map();
  const rewriteOf = commandRewrites(request, shared, editedInUse);
  const files: Files = new Map([...wantedFiles(request, rewriteOf), ...forwarders(modules, selection.command)]);
  // While its modules are the same, a project keeps its manifests in the format that its skills know.
  const keepsManifests = vendored.length === modules.length && modules.length === previous?.modules.length;
  for (const [path, file] of shared) {
    if (!files.has(path) || (keepsManifests && isManifestPath(path))) files.set(path, file);
  }
  if (frozen) {
    // A path that the lockfile lacks was someone else's when the lockfile was written.
    for (const path of files.keys()) if (!isHomePath(path) && !frozen.files[path]) files.delete(path);
  }

  const unedited = ownedFiles.uneditedHashes((path) => files.has(path));
  if (replacing) {
    // `--replace` takes the replaced modules' files even if they are edited, since it backs them all up.
    const staying = [
      ...previous?.modules.filter(({ source }) => source) ?? [],
      ...vendored.map(({ code, skills }) => ({ code, skills: skills.map(({ name }) => name) })),
    ];
    for (const [path, hashes] of unedited) {
      const content = snapshot.content(path);
      if (content && !staying.some((module) => belongsToModule(module, path))) hashes.push(content.hash);
    }
  }
  const central = config.central();
  for (const code of [...moduleCodes(request), ...moduleCodes(previous)]) {
    const path = mirrorPath(code);
    const content = snapshot.content(path);
    // A BMad install's `config.yaml` gives way to a mirror only if none of its values is lost, or it is backed up.
    if (content && (replacing || bmadInstall)) {
      const givesWay = replacing ||
        hasOnlyKnownValues(decodeText(content.bytes).text, code, [config.stored(), central]);
      unedited.set(path, givesWay ? [content.hash] : []);
    } else unedited.set(path, mirrorHashes(snapshot, path));
  }

  if (vendored.length && !request.force) {
    // An edited file of a vendored module has no original to go back to. Its commands are rewritten in place.
    for (const [path, hash] of ownedFiles.expected()) {
      const [content, file] = [snapshot.content(path), files.get(path)];
      if (!file || !content || content.hash === hash) continue;
      const module = vendored.find(({ code, skills }) =>
        belongsToModule({ code, skills: skills.map(({ name }) => name) }, path)
      );
      if (!module) continue;
      const edited = { path: pathWithin(path), bytes: content.bytes, origin: snapshot.absolute(path) };
      const skill = module.skills.find(({ name }) => name === skillNameOf(path));
      const bytes = installedBytes(edited, rewriteOf(module, skill));
      if (bytes === content.bytes) continue;
      files.set(path, { ...contentOf(bytes), originalHash: file.originalHash ?? file.hash });
      unedited.get(path)?.push(content.hash);
    }
  }
  const mirrors = modules.map(({ code }) => [mirrorPath(code), contentOf(mirrorText(central, code))] as const);
  return { files, wanted: new Map([...files, ...mirrors]), unedited };
}

export function isManifestPath(path: string): boolean {
  return /^[^/]+\/_c(?:onfig|fg)\//.test(path);
}

/** The owned files outside the skills, such as `_bmad/scripts`, which stay as long as a vendored module does. */
function sharedFiles(snapshot: ProjectSnapshot, request: InstallRequest, ownedFiles: OwnedFiles): Files {
  const { modules, previous, frozen } = request;
  const shared: Files = new Map();
  const leaving = moduleCodes(previous).filter((code) => !isVendored(modules, code));
  for (const [path, hash] of frozen ? ownedFiles.recorded() : ownedFiles.expected()) {
    const folder = /^[_.]?bmad\/([^/]+)\//.exec(path)?.[1];
    if (!folder || leaving.includes(folder) || path === mirrorPath(folder)) continue;
    const content = snapshot.content(path);
    if (content) shared.set(path, { ...content, originalHash: content.hash === hash ? undefined : hash });
  }
  return shared;
}

/**
 * Python calls are replaced in every module but Troupe's own, so an update brings a later release's stand-ins.
 * `--frozen` and `doctor` only restore files, and take those of a vendored module as they are.
 */
function commandRewrites(request: InstallRequest, shared: Files, editedInUse: Map<string, string[]>): RewriteOf {
  const { selection: { command }, previous, frozen, operation } = request;
  const editedHelpers = [...shared.keys()]
    .filter((path) => shared.get(path)?.originalHash && path.startsWith(`${SHARED_FOLDER}/`));
  return ({ source }, skill) => {
    const rewrite = { command, previousCommand: source ? undefined : previous?.command };
    const mayCallPython = source ? source.kind !== "embedded" : !frozen && operation !== "doctor";
    if (!mayCallPython) return rewrite;
    const files = skill?.files ?? [];
    const edited = [...editedHelpers, ...files.filter(({ originalHash }) => originalHash).map(({ path }) => path)];
    // `--force` puts a source's script back.
    if (skill && !(source && request.force)) edited.push(...editedInUse.get(skill.name) ?? []);
    const scripts = { skill: skill?.name, files: files.map(({ path }) => path), edited };
    if (frozen && skill) {
      // The lockfile may be older than the stand-in for this skill's own script. Then its calls stay.
      const locked = Object.entries(frozen.files).filter(([path]) => skillNameOf(path) === skill.name);
      const hashes = new Map(
        files.map((file) => [file.path, contentOf(installedBytes(file, { ...rewrite, scripts })).hash]),
      );
      if (locked.some(([path, hash]) => hashes.get(pathWithin(path)) !== hash)) edited.push(...scripts.files);
    }
    return { ...rewrite, scripts };
  };
}
