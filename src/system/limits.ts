const MIB = 1024 * 1024;

/** The sizes past which input is refused, with an error that names the limit. */
export const LIMITS = {
  textFileBytes: 32 * MIB,
  nesting: 100,
  archiveBytes: 512 * MIB,
  archiveFiles: 50_000,
  inlinedFactBytes: 256 * 1024,
} as const;
