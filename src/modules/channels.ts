/** `--channel`, `--all-stable`, `--all-next`, `--next` and `--pin`. */
export interface ChannelFlags {
  channel?: string;
  allStable?: boolean;
  allNext?: boolean;
  /** The code of each `--next`. */
  next?: readonly string[];
  /** Each `--pin CODE=TAG`, as typed. */
  pins?: readonly string[];
}

/** The version to follow. */
export type VersionSpec = { channel: "pinned"; ref: string } | { channel: "stable" | "next"; ref?: undefined };

export interface VersionSpecs {
  /** From `--pin` and `--next`, by module code. */
  named: Map<string, VersionSpec>;
  /** From `--channel` and `--all-*`. */
  general?: VersionSpec;
}

/** Reads the flags, with a warning for a malformed or conflicting one. `canonical` resolves a module's old code. */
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

  const asked: ("stable" | "next")[] = [];
  if (channel === "stable" || channel === "next") asked.push(channel);
  else if (channel !== undefined) warn(`--channel ${channel} is ignored: the channels are stable and next.`);
  if (allStable) asked.push("stable");
  if (allNext) asked.push("next");
  if (new Set(asked).size > 1) warn(`The flags ask for both stable and next: ${asked[0]} is used.`);
  return { named, general: asked.length ? { channel: asked[0] } : undefined };
}
