// Modules packed into one archive, to be carried where there is no network.

import { type TarEntry, writeTgz } from "../formats/tar.ts";
import { compareText } from "../formats/words.ts";
import { TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";
import { assembleModule, DEFINITION_FILE } from "./discovery/assemble.ts";
import { type JsonFields, jsonFields, readJson, stringOf } from "./json.ts";
import type { Module, ModuleSource } from "./module.ts";
import { isModuleCode } from "./names.ts";
import type { Tree } from "./tree.ts";

const MANIFEST = "troupe-bundle.json";
const FORMAT = 1;
const KINDS = ["embedded", "official", "git", "folder", "archive"] as const;
const CHANNELS = ["stable", "next", "pinned"] as const;

/** The bytes of a `.tgz`. The same modules give the same bytes, in whatever order they are given. */
export function packBundle(modules: readonly Module[]): Promise<Uint8Array> {
  const sorted = modules.toSorted((a, b) => compareText(a.code, b.code));
  const manifest = {
    format: FORMAT,
    modules: sorted.map(({ code, version, source, contents }) => ({
      code,
      version,
      source: sourceOf({ ...source }),
      files: Object.fromEntries(contents.map(({ path, bytes }) => [path, sha256(bytes)])),
    })),
  };
  const bytes = new TextEncoder().encode(`${JSON.stringify(manifest, null, 2)}\n`);
  return writeTgz([
    { path: MANIFEST, kind: "file", bytes, executable: false },
    ...sorted.flatMap(({ code, contents }) =>
      contents.map((file): TarEntry => ({ ...file, kind: "file", path: `modules/${code}/${file.path}` }))
    ),
  ]);
}

/** Reads and verifies a bundle, if the tree is one. `location` is where the lockfile will look for it. */
export function unpackBundle(tree: Tree, location: string): Module[] | undefined {
  const manifest = tree.file(MANIFEST);
  if (!manifest) return undefined;
  const { format, modules } = readJson(manifest);
  const refuse = (state: string, hint = "Copy the bundle again, or pack a new one with `troupe bundle`."): never => {
    throw new TroupeError(`Cannot use the bundle: ${state}`, { file: tree.describe(), hint });
  };
  if (typeof format === "number" && format > FORMAT) refuse("a newer Troupe packed it", "Upgrade Troupe.");
  if (format !== FORMAT || !Array.isArray(modules) || !modules.length) return refuse(`${MANIFEST} is not valid`);

  return modules.map(jsonFields).map((entry) => {
    const [code = "", version] = [entry.code, entry.version].map(stringOf);
    const source = sourceOf(jsonFields(entry.source));
    if (!isModuleCode(code) || !version || !source) return refuse(`${MANIFEST} is not valid`);
    const folder = `modules/${code}`;
    const files = tree.subtree(folder) ? tree.files(folder) : [];
    // module.yaml is required, even if the manifest omits it.
    const expected = new Map(Object.entries({ [DEFINITION_FILE]: "", ...jsonFields(entry.files) }));
    for (const { path, bytes } of files) {
      if (!expected.has(path)) refuse(`${folder}/${path} was added after packing`);
      if (expected.get(path) !== sha256(bytes)) refuse(`${folder}/${path} does not match its checksum`);
      expected.delete(path);
    }
    for (const path of expected.keys()) refuse(`${folder}/${path} is missing`);
    const module = assembleModule(files, source);
    if (module.code !== code || module.source.hash !== source.hash) refuse(`${folder} does not match its checksum`);
    return { ...module, version, source: { ...module.source, bundle: location } };
  });
}

/** The fields of a source that a bundle stores, in a fixed order: all but `bundle`. */
function sourceOf(fields: JsonFields): ModuleSource | undefined {
  const kind = KINDS.find((known) => known === fields.kind);
  const channel = CHANNELS.find((known) => known === fields.channel);
  const [location, subfolder, ref, commit, hash] = ["location", "subfolder", "ref", "commit", "hash"]
    .map((key) => stringOf(fields[key]));
  return kind && hash ? { kind, location, subfolder, channel, ref, commit, hash } : undefined;
}
