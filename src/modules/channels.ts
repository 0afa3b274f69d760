// The channel flags, and which of them speaks for a module.

import type { Channel } from "./module.ts";

export interface ChannelFlags {
  /** `--channel`. */
  channel?: string;
  allStable?: boolean;
  allNext?: boolean;
  /** The code of each `--next`. */
  next?: readonly string[];
  /** Each `--pin CODE=TAG`, as typed. */
  pins?: readonly string[];
}

/** The version to follow. Only `pinned` has a ref. */
export interface VersionSpec {
  channel: Channel;
  ref?: string;
}

export interface VersionSpecs {
  /** From `--pin` and `--next`, by module code. */
  named: Map<string, VersionSpec>;
  /** From `--channel` and `--all-*`. */
  general?: VersionSpec;
}

/** A malformed or conflicting flag is a warning, never an error. `canonical` turns an old code into today's. */
export function readChannelFlags(
  { channel, allStable, allNext, next = [], pins = [] }: ChannelFlags,
  canonical: (code: string) => string,
  warn: (text: string) => void,
): VersionSpecs {
  const named = new Map<string, VersionSpec>(next.map((code) => [canonical(code), { channel: "next" }]));
  for (const pin of pins) {
    const [, code, ref] = /^([^=]+)=(.+)$/s.exec(pin) ?? [];
    if (!code) {
      warn(`--pin ${pin} is ignored: write it as CODE=TAG.`);
      continue;
    }
    const earlier = named.get(canonical(code));
    if (earlier && earlier.ref !== ref) {
      warn(`--pin ${pin} overrides ${earlier.ref ? `--pin ${code}=${earlier.ref}` : `--next ${code}`}.`);
    }
    named.set(canonical(code), { channel: "pinned", ref });
  }

  const known = channel === "stable" || channel === "next" ? channel : undefined;
  if (channel !== undefined && !known) warn(`--channel ${channel} is ignored: the channels are stable and next.`);
  const asked = ([known, allStable && "stable", allNext && "next"] as const).filter((name) => !!name) as Channel[];
  if (new Set(asked).size > 1) warn(`The flags ask for both stable and next: ${asked[0]} is used.`);
  return { named, general: asked.length ? { channel: asked[0] } : undefined };
}
