const MIB = 1024 * 1024;

/** The sizes past which input is refused, with an error that names the limit. */
export const LIMITS = {
  textFileBytes: 32 * MIB,
  nesting: 100,
  archiveBytes: 512 * MIB,
  archiveFiles: 50_000,
  archiveFolders: 50_000,
  csvColumns: 100,
  /** The least shell output that a tool is known to show a model. */
  briefingBytes: 10 * 1024,
  inlinedFactBytes: 256 * 1024,
} as const;
