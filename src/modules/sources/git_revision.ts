// Chooses the commit that a channel leads to, from a remote's refs.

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
  spec: VersionSpec;
  /** Whether this command asked for it, rather than the lockfile or a default. */
  asked: boolean;
  installed?: Revision;
  /** Decides on a major upgrade, which is otherwise held. */
  acceptMajor?: (code: string, from: string, to: string) => boolean;
  warn: (text: string) => void;
}

type Release = Omit<Revision, "channel"> & { version: SemVer };

export function chooseRevision(refs: Refs, request: RevisionRequest): Revision {
  const { spec, installed, asked, name, warn } = request;
  let chosen: Revision | undefined;
  if (spec.channel === "pinned") chosen = pinned(refs, spec.ref, request);
  if (spec.channel === "stable") chosen = stable(refs, request);
  chosen ??= next(refs, name);
  const moved = installed?.ref === chosen.ref && installed.commit !== chosen.commit && refs.tags.has(chosen.ref);
  if (!moved || (asked && spec.channel === "pinned")) return chosen;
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
  const guess = didYouMean(wanted, [...refs.tags.keys(), ...refs.branches.keys()]);
  const hint = newest.length ? `The newest releases are ${newest.join(", ")}.` : guess;
  throw new TroupeError(`Cannot find "${wanted}" of ${name}: there is no such tag or branch`, {
    hint: hint ?? "Give a tag, a branch or a whole commit id.",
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
  // Never downgrade because a release was withdrawn.
  if (current && installed.channel === "stable" && (!release || compare(release.version, current) < 0)) {
    return installed;
  }
  if (!release) warn(`${name} has no release tag, so it follows its default branch.`);
  return release && { channel: "stable", ref: release.ref, commit: release.commit };
}

function next({ head, branches }: Refs, name: string): Revision {
  const commit = head && branches.get(head);
  if (commit) return { channel: "next", ref: head, commit };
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
