/** Something that a check found wrong. */
export interface Finding {
  /** An error fails the check; a warning does not. */
  severity: "error" | "warning";
  /** A stable name for this kind of finding, in kebab-case. */
  rule: string;
  message: string;
  /** Absolute. */
  file?: string;
  line?: number;
  /** What to do about it. */
  hint: string;
}
