// Parses the paths and URLs of `--custom-source`, and words them for the lockfile.

import { isAbsolute, join, parse, posix, resolve } from "node:path";
import { homeFolder, isInside, relativePosix, toPosix } from "../../fs/paths.ts";
import { stat } from "../../fs/stat.ts";
import { TroupeError } from "../../system/errors.ts";

export interface Remote {
  /** Free of credentials. For a `file://` URL, the absolute path. */
  url: string;
  /** The `user:password` of an http URL. It is given to git and to nothing else. */
  credentials?: string;
}

export interface GitAddress extends Remote {
  kind: "git";
  ref?: string;
  subfolder?: string;
}

type Address = GitAddress | { kind: "path"; path: string };

const FORMS = "Give a folder, a .tgz file, or a git URL: https://, http://, ssh://, file:// or git@host:path.";
const LOCAL = /^(?:[\\/]|\.{1,2}(?:[\\/]|$)|~(?:[\\/]|$)|[a-z]:[\\/])/i;
/** Scheme, credentials, host and the rest. */
const URL_FORM = /^(?:git\+)?(https?|ssh|file):\/\/(?:([^/]*)@)?([^/?#]*)(.*)$/is;
/** `user@host:path` */
const SCP_FORM = /^(\w[\w.+-]*@(?:\w[\w.-]*|\[[\da-f:]+\])):(.+)$/is;
const HOST = /^(?:[\p{L}\d_][\p{L}\d_.-]*|\[[\da-fA-F:.]+\])(?::\d+)?$/u;
/** A host after the path has begun: what came before it was a password, cut short at a slash. */
const LATE_HOST = /@(?:[\w.-]+\.[a-z]{2,}|localhost|(?:\d+\.){3}\d+)(?::\d+)?\//i;
/** The page of a folder or file at GitHub, GitLab, Gitea or Bitbucket: repository, ref, path. */
const WEB_PAGES = [
  /^(.+?)\/-\/(?:tree|blob)\/([^/]+)(.*)$/,
  /^((?:\/[^/]+){2,}?|\/[^/]+\.git)\/(?:tree|blob|src(?:\/(?:branch|tag|commit))?)\/([^/]+)(.*)$/,
  /^(\/[^/]+)\/(?:tree|blob|src\/(?:branch|tag|commit))\/([^/]+)(.*)$/,
];

/** Reads a source as it was typed. A relative path starts at `base`. */
export function parseAddress(typed: string, base: string): Address {
  if (typed.startsWith("-")) refuse(typed, "it looks like an option");
  if (/\p{Cc}/u.test(typed)) refuse(typed, "it holds a control character");
  if (LOCAL.test(typed)) return { kind: "path", path: localPath(typed, base) };
  const url = URL_FORM.exec(typed);
  if (url) return parseUrl(typed, url);
  const scp = SCP_FORM.exec(typed);
  if (scp) {
    const [path, ref] = splitRef(scp[2]);
    if (path.startsWith("-")) refuse(typed, "its path looks like an option");
    return { kind: "git", url: `${scp[1]}:${path}`, ref };
  }
  if (!typed || typed.includes(":")) refuse(typed, "it is in no form that Troupe knows");
  return { kind: "path", path: resolve(base, typed) };
}

/** Refuses a ref that git could take for an option or a range. */
export function checkRef(ref: string): string {
  if (/^\w[\w.+/-]*$/.test(ref) && !ref.includes("..")) return ref;
  const state = ref.startsWith("-") ? "it looks like an option" : "it cannot name a tag or a branch";
  throw new TroupeError(`Cannot use the ref "${ref}": ${state}`, { hint: "Give a tag, such as v1.2.0." });
}

/** A path or URL as a committed lockfile holds it. */
export function recordedLocation(location: string, projectRoot: string): string {
  if (!isAbsolute(location)) return location;
  // With only the disk's root in common, a relative path would break wherever the project is at another depth.
  const { root } = parse(location);
  const top = join(root, location.slice(root.length).split(/[\\/]/)[0]);
  if (!isInside(top, projectRoot) && !isInside(projectRoot, location)) return toPosix(location);
  const relative = relativePosix(projectRoot, location);
  return /^\.\.(?:\/|$)/.test(relative) ? relative : `./${relative}`;
}

/** One spelling for all the URLs of a repository that differ only in their ending. */
export function repositoryKey(url: string): string {
  return isAbsolute(url) ? url : url.replace(/(?:\.git)?\/*$/, "");
}

function parseUrl(typed: string, [, typedScheme, user, host, rest]: RegExpExecArray): GitAddress {
  const scheme = typedScheme.toLowerCase();
  if (scheme !== "file" && LATE_HOST.test(rest)) {
    refuse(typed, "its credentials hold a /, ? or #", "Write them as %2F, %3F and %23.");
  }
  if (host.startsWith("-") || user?.startsWith("-")) refuse(typed, "its host looks like an option");
  if (!(scheme === "file" ? /^(?:localhost)?$/ : HOST).test(host)) refuse(typed, "its host is not valid");
  const [tail, ref] = splitRef(rest);
  const query = new URLSearchParams(/\?([^#]*)/.exec(tail)?.[1]);
  const path = tail.replace(/[?#].*/, "").replace(/\/+$/, "");
  if (scheme.startsWith("http") && /\.(?:tgz|tar\.gz|tar|zip)$/i.test(path)) {
    refuse(typed, "Troupe downloads no archives", "Download it, and give the path of the file.");
  }
  const mayBePage = scheme.startsWith("http") && !/\/_git\/|\.git$/.test(path);
  const page = mayBePage ? WEB_PAGES.map((form) => form.exec(path)).find(Boolean) : undefined;
  const [, repository = path, pageRef, pageFolder] = page ?? [];
  // Azure DevOps has the ref and the folder in the query.
  const named = pageRef ? decoded(pageRef, typed) : /^G[BTC](.+)/.exec(query.get("version") ?? "")?.[1];
  const address = {
    kind: "git",
    ref: ref ?? (named && checkRef(named)),
    subfolder: subfolderOf(pageFolder ? decoded(pageFolder, typed) : query.get("path") ?? "", typed),
  } as const;
  if (scheme === "file") return { ...address, url: resolve(decoded(path, typed).replace(/^\/(?=[a-z]:)/i, "") || "/") };
  if (scheme === "ssh") return { ...address, url: `ssh://${user ? `${user.split(":")[0]}@` : ""}${host}${path}` };
  const credentials = user?.replaceAll("@", "%40") || undefined;
  return { ...address, url: `${scheme}://${host}${repository}`, credentials };
}

/** Splits off a final `@ref`. The `@` of `/@scope/repo` starts none. */
function splitRef(text: string): [string, string | undefined] {
  const [, before = text, ref] = /^(.*[^/])@([^@]*)$/.exec(text) ?? [];
  return [before, ref === undefined ? undefined : checkRef(ref)];
}

function subfolderOf(path: string, typed: string): string | undefined {
  if (path.split(/[\\/]/).includes("..")) refuse(typed, "its folder leaves the repository");
  return posix.join("/", path).replace(/^\/|\/$/g, "") || undefined;
}

function decoded(text: string, typed: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse(typed, "a % in it starts no valid escape");
  }
}

function localPath(typed: string, base: string): string {
  const path = typed.replaceAll("\\", "/");
  if (!path.startsWith("~")) return resolve(base, path);
  return join(homeFolder() ?? refuse(typed, "there is no home folder", "Give the whole path."), path.slice(1));
}

/** What is at a source's path, which must exist. */
export function requirePath(path: string): Deno.FileInfo {
  const info = stat(path);
  if (info) return info;
  const hasRef = /@[^@]+$/.test(path) && stat(path.replace(/@[^@]+$/, ""));
  const state = hasRef ? "a path takes no @ref" : "there is no such file or folder";
  const hint = hasRef ? "For a tag or a branch of a local repository, write file:///its/path@ref." : FORMS;
  throw new TroupeError(`Cannot use the source: ${state}`, { file: path, hint });
}

/** Refuses a source, hiding every part of it that could be a credential. */
function refuse(typed: string, state: string, hint = FORMS): never {
  const shown = typed
    .replace(/^([a-z+]+:\/\/)?.*@/is, "$1…@")
    .replace(/(:\/\/[^/:]*:)(?!\d+(?:\/|$)).*/s, "$1…")
    .replace(/\?.*/s, "?…");
  throw new TroupeError(`Cannot use the source "${shown}": ${state}`, { hint });
}
