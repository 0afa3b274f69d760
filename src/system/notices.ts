// Remarks from deep inside a command, such as a guess or a skipped file. Features never print, so these are collected
// and the command line shows them at the end.

let current: Map<string, Set<string>> | undefined;

/** Records a remark, once however often it is made. Of several with one `kind`, the first is shown with a count. */
export function notice(text: string, kind: string = text): void {
  current?.getOrInsertComputed(kind, () => new Set()).add(text);
}

/** Runs `work`, and then hands each of its remarks to `show`, also when it fails. */
export async function withNotices<T>(show: (text: string) => void, work: () => T | Promise<T>): Promise<T> {
  const notices = new Map<string, Set<string>>();
  current = notices;
  try {
    return await work();
  } finally {
    if (current === notices) current = undefined;
    for (const [first, ...rest] of notices.values()) {
      show(rest.length ? `${first} (${rest.length} more like it)` : first);
    }
  }
}
