// Fetches with git into a temporary bare repository. Nothing is checked out.

import { join } from "node:path";
import { splitLines } from "../../formats/lines.ts";
import { readTar, type TarEntry } from "../../formats/tar.ts";
import { makeTemporaryFolder } from "../../fs/temporary.ts";
import { createFile, makeFolder, remove } from "../../fs/write.ts";
import { type GitResult, MissingGitError, tryGit } from "../../git/run.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Remote } from "./address.ts";

/** A remote's commits by name. */
export interface Refs {
  /** The default branch. */
  head?: string;
  branches: Map<string, string>;
  tags: Map<string, string>;
}

/** A source cannot be reached. An update may go on with the cache, or with what is installed. */
export class UnavailableError extends TroupeError {}

const SETTINGS = [
  "protocol.ext.allow=never",
  "core.hooksPath=/dev/null",
  "core.fsmonitor=false",
  "core.autocrlf=false",
  "gc.auto=0",
  "maintenance.auto=false",
  "tar.umask=022",
  "http.lowSpeedLimit=1",
  "http.lowSpeedTime=60",
];
/** Outranks the repository's own attributes, so that every file comes out as it was committed. */
const AS_COMMITTED = "* -text -eol -ident -filter -working-tree-encoding -export-ignore -export-subst\n";
const NEEDS_HISTORY = /shallow|unadvertised|not our ref|does not allow/i;

export function listRefs(remote: Remote): Refs {
  // /dev/null as the repository keeps git from reading the project's configuration.
  const { stdout } = requireSuccess(remote, run(remote, "/dev/null", ["ls-remote", "--symref", "--", urlFor(remote)]));
  const refs: Refs = { branches: new Map(), tags: new Map() };
  let headCommit: string | undefined;
  for (const [value, name] of splitLines(stdout).map((line) => line.split("\t"))) {
    // The commit behind an annotated tag follows the tag, as `name^{}`.
    const [, kind, short] = /^refs\/(heads|tags)\/(.+?)(?:\^\{\})?$/.exec(name) ?? [];
    if (name === "HEAD" && value.startsWith("ref: ")) refs.head = value.replace("ref: refs/heads/", "");
    else if (name === "HEAD") headCommit = value;
    else if (kind && isCommit(value)) refs[kind === "tags" ? "tags" : "branches"].set(short, value);
  }
  // An old server does not name its default branch, and a bare copy may name one that it lacks.
  const atHead = [...refs.branches].find(([, commit]) => commit === headCommit)?.[0];
  return { ...refs, head: [refs.head, atHead, "main", "master"].find((name) => name && refs.branches.has(name)) };
}

export function isCommit(text: string): boolean {
  return /^(?:[\da-f]{40}|[\da-f]{64})$/.test(text);
}

/** The files of one commit. `spare` holds the scratch repository where the system has no temporary folder. */
export async function fetchCommit(remote: Remote, commit: string, spare: string): Promise<TarEntry[]> {
  const scratch = makeTemporaryFolder(spare);
  const git = (...args: string[]): GitResult => run(remote, scratch, args);
  const gitFetch = (...args: string[]): GitResult =>
    git("fetch", "--quiet", "--no-tags", "--no-recurse-submodules", ...args);
  try {
    // Always named, since the user's default hash may not be the remote's.
    const format = `--object-format=${commit.length > 40 ? "sha256" : "sha1"}`;
    requireSuccess(remote, git("init", "--quiet", "--template=", format));
    const shallow = gitFetch("--depth=1", "--", urlFor(remote), commit);
    const needsHistory = shallow.code !== 0 && NEEDS_HISTORY.test(shallow.stderr);
    const everything = ["+refs/heads/*:refs/heads/*", "+refs/tags/*:refs/tags/*"];
    requireSuccess(remote, needsHistory ? gitFetch("--", urlFor(remote), ...everything) : shallow);
    if (git("cat-file", "-e", `${commit}^{commit}`).code !== 0) {
      throw unavailable(remote, `it no longer has the commit ${commit}`, "Choose another version with --pin CODE=TAG.");
    }
    return await exportCommit(remote, scratch, commit);
  } finally {
    remove(scratch);
  }
}

/** Streams a commit through the tar reader, which stops at the size limits. */
async function exportCommit(remote: Remote, scratch: string, commit: string): Promise<TarEntry[]> {
  makeFolder(join(scratch, "info"));
  createFile(join(scratch, "info", "attributes"), AS_COMMITTED);
  const child = new Deno.Command("git", {
    args: [...globalOptions(remote, scratch), "archive", "--format=tar", commit],
    env: environmentFor(scratch),
    stdin: "null",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  try {
    return await readTar(child.stdout, remote.url);
  } finally {
    await child.status;
  }
}

function run(remote: Remote, repository: string, args: string[]): GitResult {
  try {
    return tryGit([...globalOptions(remote, repository), ...args], { env: environmentFor(repository) });
  } catch (cause) {
    if (!(cause instanceof MissingGitError)) throw cause;
    throw unavailable(remote, "git is not on PATH", "Install git, or carry the module here with `troupe bundle`.");
  }
}

function globalOptions({ credentials }: Remote, repository: string): string[] {
  // A credential helper would save a password that worked.
  const settings = credentials?.includes(":") ? [...SETTINGS, "credential.helper="] : SETTINGS;
  return [`--git-dir=${repository}`, ...settings.flatMap((setting) => ["-c", setting])];
}

/** Overrides the variables that point at the user's own repository inside a git hook. */
function environmentFor(repository: string): Record<string, string> {
  return { GIT_OBJECT_DIRECTORY: join(repository, "objects"), GIT_INDEX_FILE: join(repository, "index") };
}

function urlFor({ url, credentials }: Remote): string {
  return credentials ? url.replace("://", () => `://${credentials}@`) : url;
}

function unavailable({ url }: Remote, state: string, hint: string): UnavailableError {
  return new UnavailableError(`Cannot fetch ${url}: ${state}`, { hint });
}

function requireSuccess(remote: Remote, result: GitResult): GitResult {
  if (result.code === 0) return result;
  const line = splitLines(withoutCredentials(result.stderr, remote)).find((line) => !/^(?:warning|hint):/.test(line));
  const reason = line?.replace(/^(?:fatal|error): (?:unable to access '[^']*': )?/, "").replace(/\.$/, "");
  const hint = "Check the address and your access to it with `git ls-remote`. Without a network, use `troupe bundle`.";
  throw unavailable(remote, reason || `git exited with ${result.code}`, hint);
}

/** Hides credentials, which git or the server may repeat in a message. */
function withoutCredentials(message: string, { credentials = "" }: Remote): string {
  const secret = credentials.slice(credentials.indexOf(":") + 1) || credentials.replace(/:$/, "");
  const unescaped = secret.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  const text = message.replace(/(https?:\/\/)[^/\s]*@/gi, "$1");
  return secret ? text.replaceAll(secret, "…").replaceAll(unescaped, "…") : text;
}
