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
  outputBytes: 10 * 1024,
  /** One page of longer output. What is left is room for the warnings and the page's last lines. */
  pageBytes: 8 * 1024,
  warningBytes: 1280,
  inlinedFactBytes: 256 * 1024,
} as const;
