// npm has no prompt library that blocks as @std's does, so this one reads the same keys itself.

interface Entry<V> {
  label: string;
  value: V;
}

interface Options {
  clear?: boolean;
  visibleLines?: number;
}

export function promptSelect<V>(message: string, entries: Entry<V>[], options: Options = {}): Entry<V> | null {
  return choose(message, entries, options, false)?.[0] ?? null;
}

export function promptMultipleSelect<V>(
  message: string,
  entries: Entry<V>[],
  options: Options = {},
): Entry<V>[] | null {
  return choose(message, entries, options, true);
}

function choose<V>(message: string, entries: Entry<V>[], options: Options, many: boolean): Entry<V>[] | null {
  if (!Deno.stdin.isTerminal()) return null;
  const ticked = new Set<Entry<V>>();
  const height = options.visibleLines ?? Math.max(1, Deno.consoleSize().rows - 4);
  let filter = "";
  let cursor = 0;
  Deno.stdin.setRaw(true);
  try {
    while (true) {
      const shown = entries.filter(({ label }) => label.toLowerCase().includes(filter.toLowerCase()));
      const active = shown.at(cursor % shown.length);
      const top = Math.max(0, shown.indexOf(active!) - height + 1);
      const rows = shown.slice(top, top + height).map((entry) =>
        `${entry === active ? "❯" : " "}${many ? (ticked.has(entry) ? " ◉" : " ◯") : ""} ${entry.label}`
      );
      write([filter ? `${message} (filter: ${filter})` : message, ...rows, ""].join("\r\n"));
      const key = readKey();
      const done = key === "\r" || key === "" || (key === " " && !many);
      if (!done || options.clear) write(`\x1b[${rows.length + 1}A\x1b[J`);
      if (done) return many ? [...ticked] : active ? [active] : [];
      if (key === "\x03") Deno.exit(0);
      else if (key === "\x1b[A") cursor--;
      else if (key === "\x1b[B") cursor++;
      else if (key !== " ") [filter, cursor] = [key === "\x7f" ? filter.slice(0, -1) : filter + key, 0];
      else if (active && !ticked.delete(active)) ticked.add(active);
    }
  } finally {
    Deno.stdin.setRaw(false);
  }
}

function readKey(): string {
  const bytes = new Uint8Array(4);
  return new TextDecoder().decode(bytes.subarray(0, Deno.stdin.readSync(bytes) ?? 0));
}

function write(text: string): void {
  Deno.stdout.writeSync(new TextEncoder().encode(text));
}
