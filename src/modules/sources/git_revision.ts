// Which commit a channel leads to. Pure: the remote's refs are given.

import { compare, type SemVer, tryParse } from "@std/semver";
import { didYouMean } from "../../formats/words.ts";
import { TroupeError } from "../../system/errors.ts";
import type { VersionSpec } from "../channels.ts";
import type { Channel } from "../module.ts";
import { isCommit, type Refs } from "./git_remote.ts";

export interface Revision {
  channel: Channel;
  ref: string;
  commit: string;
}

export interface RevisionRequest {
  /** The module's code, or the URL while that is unknown. */
  name: string;
  wish: VersionSpec;
  /** Whether this command asked for it, rather than the lock or a default. */
  asked: boolean;
  installed?: Revision;
  /** Decides on a major upgrade, which is otherwise held. */
  acceptMajor?: (code: string, from: string, to: string) => boolean;
  warn: (text: string) => void;
}

interface Release {
  ref: string;
  commit: string;
  version: SemVer;
}

export function chooseRevision(refs: Refs, request: RevisionRequest): Revision {
  const { wish, installed, asked, name, warn } = request;
  const chosen = wish.channel === "pinned"
    ? pinned(refs, wish.ref!, request)
    : (wish.channel === "stable" && stable(refs, request)) || next(refs, name);
  const moved = installed?.ref === chosen.ref && installed.commit !== chosen.commit && refs.tags.has(chosen.ref);
  if (!moved || (asked && wish.channel === "pinned")) return chosen;
  warn(`The tag ${chosen.ref} of ${name} has moved, so it is held. Take it with --pin ${name}=${chosen.ref}.`);
  return { ...chosen, commit: installed.commit };
}

function pinned(refs: Refs, wanted: string, { name, asked, installed }: RevisionRequest): Revision {
  for (const ref of [wanted, `v${wanted}`]) {
    const commit = refs.tags.get(ref) ?? refs.branches.get(ref) ?? (isCommit(ref) ? ref : undefined);
    if (commit) return { channel: "pinned", ref, commit };
  }
  if (installed && !asked) return installed;
  const newest = releases(refs).slice(0, 5).map(({ ref }) => ref);
  throw new TroupeError(`Cannot find "${wanted}" of ${name}: there is no such tag or branch`, {
    hint: newest.length
      ? `The newest releases are ${newest.join(", ")}.`
      : didYouMean(wanted, [...refs.tags.keys(), ...refs.branches.keys()]) ??
        "Give a tag, a branch or a whole commit id.",
  });
}

function stable(refs: Refs, { name, installed, acceptMajor, warn }: RevisionRequest): Revision | undefined {
  const all = releases(refs);
  const current = installed && tryParse(installed.ref);
  let release: Release | undefined = all[0];
  if (current && release && release.version.major > current.major && !acceptMajor?.(name, installed.ref, release.ref)) {
    warn(`${name} ${release.ref} is a major upgrade, so it is held. Take it with --pin ${name}=${release.ref}.`);
    release = all.find(({ version }) => version.major === current.major);
    if (!release) return { ...installed, channel: "stable" };
  }
  // A release that was withdrawn is no reason to go back.
  if (current && installed.channel === "stable" && (!release || compare(release.version, current) < 0)) {
    return installed;
  }
  if (!release) warn(`${name} has no release tag, so it follows its default branch.`);
  return release && { channel: "stable", ref: release.ref, commit: release.commit };
}

function next({ head, branches }: Refs, name: string): Revision {
  if (head && branches.has(head)) return { channel: "next", ref: head, commit: branches.get(head)! };
  throw new TroupeError(`Cannot follow ${name}: it has no default branch`, {
    hint: "Name a tag or a branch: URL@REF.",
  });
}

/** The tags that are versions and not prereleases, newest first. */
function releases({ tags }: Refs): Release[] {
  return [...tags]
    .flatMap(([ref, commit]) => {
      const version = tryParse(ref);
      return version && !version.prerelease?.length ? { ref, commit, version } : [];
    })
    .sort((a, b) => compare(b.version, a.version));
}
