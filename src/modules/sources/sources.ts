// Every source but the binary itself. Loaded only when a command needs one.

import { basename, posix } from "node:path";
import { stat } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";
import { isBundle, unpackBundle } from "../bundle.ts";
import type { VersionSpec, VersionSpecs } from "../channels.ts";
import { discoverModules, withoutWrapper } from "../discovery/discover.ts";
import type { Module, ModuleSource, RecordedModule } from "../module.ts";
import { type OfficialModule, officialModule } from "../registry.ts";
import { parentOf } from "../tree.ts";
import { type GitAddress, parseAddress, recordedLocation, repositoryKey, requirePath } from "./address.ts";
import { archiveTree, readArchive } from "./archive.ts";
import { folderTree } from "./folder.ts";
import { UnavailableError } from "./git_remote.ts";
import { FetchedRepository } from "./git_repository.ts";
import type { Revision, RevisionRequest } from "./git_revision.ts";

export interface SourceContext extends Pick<RevisionRequest, "acceptMajor" | "warn"> {
  projectRoot: string;
  recorded: readonly RecordedModule[];
  wishes: VersionSpecs;
  frozen: boolean;
  progress: (text: string) => void;
}

interface GitSource extends GitAddress {
  official?: OfficialModule;
}

export class Sources {
  readonly #repositories = new Map<string, FetchedRepository>();
  readonly #paths = new Map<string, Module[]>();

  constructor(private readonly options: SourceContext) {}

  /** Every module of a source that the command names. */
  async custom(typed: string): Promise<Module[]> {
    const address = parseAddress(typed, Deno.cwd());
    if (address.kind === "path") return await this.#fromPath(address.path);
    const { wishes, recorded, projectRoot, frozen } = this.options;
    const key = repositoryKey(recordedLocation(address.url, projectRoot));
    const record = recorded.find(({ source }) =>
      repositoryKey(source.location ?? "") === key && source.subfolder === address.subfolder
    );
    const installed = record && revisionOf(record.source);
    if (frozen && installed) return await this.#at(address, installed);

    const inUrl = address.ref ? { channel: "pinned", ref: address.ref } as const : undefined;
    const asked = (record && wishes.named.get(record.code)) ?? inUrl ?? wishes.general;
    const modules = await this.#fromGit(address, record?.code ?? address.url, asked, installed);
    // Only now are the codes known, by which --pin and --next name a module.
    for (const [index, { code }] of modules.entries()) {
      const named = wishes.named.get(code);
      if (named && named !== asked) {
        modules[index] = pick(await this.#fromGit(address, code, named, installed), code, address.url);
      }
    }
    return modules;
  }

  async official(official: OfficialModule, installed?: Revision): Promise<Module> {
    const source: GitSource = { kind: "git", url: official.repository, official };
    return await this.#byCode(source, official.code, installed);
  }

  /** A module from where the lock says. One that cannot be had is a warning and `undefined`, if it can stay as is. */
  async recorded(record: RecordedModule): Promise<Module | undefined> {
    const { frozen, warn } = this.options;
    try {
      return await this.#recorded(record);
    } catch (error) {
      if (frozen || !(error instanceof UnavailableError) || this.#isAskedToChange(record)) throw error;
      warn(`${error.message}. ${record.code} ${record.version} stays as it is installed.`);
    }
  }

  async #recorded({ code, source }: RecordedModule): Promise<Module> {
    const { projectRoot, frozen } = this.options;
    const installed = revisionOf(source);
    const useBundle = source.bundle && !(installed && this.#askedFor(code));
    const official = !useBundle && source.kind === "official" && officialModule(code);
    if (official) return await this.official(official, installed);

    // A lock is anyone's to edit, so it gets the checks that a typed source does.
    const address = parseAddress((useBundle ? source.bundle : source.location) ?? "", projectRoot);
    if (!useBundle && installed) {
      const url = address.kind === "git" ? address.url : address.path;
      return await this.#byCode({ kind: "git", url, subfolder: source.subfolder }, code, installed);
    }
    if (address.kind === "path" && stat(address.path)) {
      return pick(await this.#fromPath(address.path), code, address.path);
    }
    // A bundle is often gone once it has been carried in. The commit that it named serves as well.
    if (frozen && useBundle && installed) {
      return await this.#recorded({ code, version: "", source: { ...source, bundle: undefined } });
    }
    throw new UnavailableError(`Cannot read the source of ${code}: ${source.bundle ?? source.location} is gone`, {
      hint: "Put it back, or say where it is now with --custom-source.",
    });
  }

  async #byCode(source: GitSource, code: string, installed?: Revision): Promise<Module> {
    const modules = this.options.frozen && installed
      ? await this.#at(source, installed)
      : await this.#fromGit(source, code, this.#askedFor(code), installed);
    return pick(modules, code, source.url);
  }

  #askedFor(code: string): VersionSpec | undefined {
    return this.options.wishes.named.get(code) ?? this.options.wishes.general;
  }

  #isAskedToChange({ code, source }: RecordedModule): boolean {
    const wish = source.commit ? this.#askedFor(code) : undefined;
    return wish !== undefined && (wish.channel !== source.channel || (wish.ref ?? source.ref) !== source.ref);
  }

  async #fromGit(source: GitSource, name: string, asked?: VersionSpec, installed?: Revision): Promise<Module[]> {
    const { acceptMajor, warn } = this.options;
    const channel = installed?.channel ?? (source.official ? source.official.channel ?? "stable" : "next");
    const wish = asked ?? { channel, ref: channel === "pinned" ? installed!.ref : undefined };
    const request = { name, wish, asked: !!asked, installed, acceptMajor, warn };
    return await this.#at(source, await this.#repository(source).resolve(request));
  }

  async #at(source: GitSource, { channel, ref, commit }: Revision): Promise<Module[]> {
    const { url, subfolder = "", official } = source;
    const whole = await this.#repository(source).tree(commit);
    // A link to a file's page stands for the file's folder.
    const folder = whole.isFile(subfolder) ? parentOf(subfolder) : subfolder;
    const tree = whole.subtree(folder);
    if (!tree) {
      throw new TroupeError(`Cannot find "${subfolder}" in ${url}: ${ref} has no such folder`, {
        hint: "Check the URL. For a branch with a slash in its name, write URL?path=/folder@BRANCH.",
      });
    }
    const location = recordedLocation(url, this.options.projectRoot);
    return discoverModules(tree, {
      provenance: { kind: official ? "official" : "git", location, subfolder: source.subfolder, channel, ref, commit },
      name: official?.code ?? (posix.basename(folder) || url.replace(/[\\/]?\.git$/, "").split(/[\\/:]/).at(-1)!),
      folder: official?.folder,
    }).map((module) => ({ ...module, version: ref }));
  }

  #repository(source: GitSource): FetchedRepository {
    const { projectRoot, progress } = this.options;
    const repository = this.#repositories.get(source.url) ?? new FetchedRepository(source, projectRoot, progress);
    this.#repositories.set(source.url, repository);
    return repository;
  }

  async #fromPath(path: string): Promise<Module[]> {
    const modules = this.#paths.get(path) ?? await readPath(path, recordedLocation(path, this.options.projectRoot));
    this.#paths.set(path, modules);
    return [...modules];
  }
}

async function readPath(path: string, location: string): Promise<Module[]> {
  requirePath(path);
  const kind = stat(path)!.isDirectory ? "folder" : "archive";
  const tree = kind === "folder" ? folderTree(path) : archiveTree(await readArchive(path), path);
  if (isBundle(tree)) return unpackBundle(tree, location);
  const provenance = { kind, location } as const;
  if (kind === "folder") return discoverModules(tree, { provenance, name: basename(path) });
  const name = basename(path).replace(/(?:-v?\d+\.\d+\.\d+.*?)?\.(?:tgz|tar\.gz|tar)$/i, "");
  return discoverModules(withoutWrapper(tree), { provenance, name });
}

function pick(modules: readonly Module[], code: string, place: string): Module {
  const module = modules.find((candidate) => candidate.code === code) ??
    modules.find((candidate) => officialModule(candidate.code)?.code === code);
  if (module) return module;
  const others = modules.map((other) => other.code).join(", ");
  throw new UnavailableError(`Cannot find the module ${code}: the source has only ${others}`, {
    file: place,
    hint: "Name its new source with --custom-source, or leave it out of --modules.",
  });
}

function revisionOf({ channel, ref, commit }: ModuleSource): Revision | undefined {
  return channel && ref && commit ? { channel, ref, commit } : undefined;
}
