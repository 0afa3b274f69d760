/** The exit code of a command that a signal ended. */
export const INTERRUPTED_EXIT = 130;

const SIGNALS: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"];

/** A wrapper such as npm passes on a signal that Troupe got itself too, so the second leaves time for an orderly end. */
const LAST_CHANCE_MS = 1000;

/**
 * Until it is disposed of, Ctrl-C and its like abort `signal`, so that the command can end its children first. A second
 * one ends Troupe, whatever it is waiting for.
 */
export function catchInterrupts(): Disposable & { signal: AbortSignal } {
  const controller = new AbortController();
  let lastChance: ReturnType<typeof setTimeout> | undefined;
  const abort = (): void => {
    if (controller.signal.aborted) lastChance ??= setTimeout(() => Deno.exit(INTERRUPTED_EXIT), LAST_CHANCE_MS);
    controller.abort();
  };
  for (const name of SIGNALS) Deno.addSignalListener(name, abort);
  return {
    signal: controller.signal,
    [Symbol.dispose]() {
      clearTimeout(lastChance);
      for (const name of SIGNALS) Deno.removeSignalListener(name, abort);
    },
  };
}
