import { resolve } from "node:path";
import { allowTyped } from "../fs/boundary/boundary.ts";
import { withFileLock } from "../fs/flock.ts";
import { toPosix } from "../fs/paths.ts";
import { openForReading } from "../fs/read.ts";
import { isFile, isFolder } from "../fs/stat.ts";
import { writeAtomic } from "../fs/write.ts";
import { obtainModules, packBundle } from "../modules/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";
import type { ChangeOptions, Hooks, SourceOptions } from "./options.ts";
import { defaultModules, recordedModules } from "./request/modules.ts";
import { requireInstallRoot } from "./request/selection.ts";
import { isOwnLockfile } from "./request/trust.ts";
import { readLockfile } from "./state/lockfile.ts";
import { ProjectSnapshot } from "./state/snapshot.ts";

const GZIP_MAGIC = [0x1f, 0x8b];

interface BundleOptions extends SourceOptions, Omit<ChangeOptions, "diff"> {
  output: string;
}

interface BundleResult {
  file: string;
  dry_run: boolean;
  bytes: number;
  sha256: string;
  modules: { code: string; version: string }[];
  warnings: string[];
}

/** Packs the named modules into one archive. With none named, it packs exactly what the project's lockfile records. */
export async function bundle(options: BundleOptions, { progress }: Hooks = {}): Promise<BundleResult> {
  const [root, file] = [requireInstallRoot(options.directory), resolve(options.output)];
  allowTyped(file);
  requireReplaceable(file);
  const lockfile = readLockfile(root);
  const { modules: codes, customSources, channel, allStable, allNext, next, pins } = options;
  const named = codes || channel || allStable || allNext || [customSources, next, pins].some((list) => list?.length);
  const vendored = lockfile?.modules.filter(({ source }) => !source).map(({ code }) => code) ?? [];
  const { modules, missing, warnings } = await obtainModules({
    projectRoot: root,
    ownLockfile: () => isOwnLockfile(new ProjectSnapshot(root)),
    codes: codes ?? defaultModules(lockfile, options).filter((code) => !vendored.includes(code)),
    exact: codes !== undefined,
    customSources,
    channels: options,
    recorded: recordedModules(lockfile),
    frozen: lockfile && !named && !vendored.includes("core"),
    progress,
  });
  if (missing.length) {
    throw new TroupeError(`Cannot bundle ${missing[0].code}: its source is out of reach`, {
      hint: "Say where it is now with --custom-source, or leave it out of --modules.",
    });
  }
  if (!codes) warnings.push(...vendored.map((code) => `The project's ${code} is left out: it has no source.`));

  const archive = await packBundle(modules);
  if (!options.dryRun) withFileLock(file, () => writeAtomic(file, archive));
  return {
    file: toPosix(file),
    dry_run: options.dryRun ?? false,
    bytes: archive.length,
    sha256: sha256(archive),
    modules: modules.map(({ code, version }) => ({ code, version })),
    warnings,
  };
}

/** An older archive may be written over. Any other file is someone's work. */
function requireReplaceable(file: string): void {
  if (isFolder(file)) throw new TroupeError("Cannot write the bundle: it is a folder", { file, hint: "Name a file." });
  if (!isFile(file)) return;
  using existing = openForReading(file);
  const start = new Uint8Array(GZIP_MAGIC.length);
  if (!existing.readSync(start) || GZIP_MAGIC.every((byte, index) => start[index] === byte)) return;
  throw new TroupeError("Cannot write the bundle: a file that is no .tgz is in its place", {
    file,
    hint: "Name another file with --output, or move that one away.",
  });
}
