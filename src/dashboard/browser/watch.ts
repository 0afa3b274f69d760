// Follows the disk by asking again. Unlike a file watcher, that works on every kind of mount, and for folders that
// do not exist yet.

import type { ApiResponses } from "../answers.ts";

export interface Watch {
  /** The last answer of each route. */
  answers: Partial<ApiResponses>;
  link: "connecting" | "live" | "lost" | "refused";
  token: string;
  /** Asks now, and from then on. */
  ask(): void;
}

export const PAUSE_MS = 1000;
export const LONGEST_PAUSE_MS = 5000;
/** A slow project is asked less often, to leave the processor to its owner. */
export const PAUSE_PER_WORK = 10;

/** Calls `changed` when the current route's answer or the link changes, and each minute, so that ages stay true. */
export function createWatch(currentRoute: () => keyof ApiResponses, changed: () => void): Watch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let turn = 0;
  let seen = "";
  const ask = async (): Promise<void> => {
    clearTimeout(timer);
    const [mine, route, started] = [++turn, currentRoute(), performance.now()];
    const { link, text } = await request(route, watch.token);
    if (mine !== turn) return;
    const pause = Math.min(Math.max(PAUSE_MS, (performance.now() - started) * PAUSE_PER_WORK), LONGEST_PAUSE_MS);
    timer = setTimeout(() => document.hidden || ask(), pause);
    const sight = [route, link, new Date().getMinutes(), text].join();
    if (sight === seen) return;
    seen = sight;
    watch.link = link;
    if (text) watch.answers[route] = JSON.parse(text);
    changed();
  };
  const watch: Watch = { answers: {}, link: "connecting", token: "", ask };
  document.addEventListener("visibilitychange", () => document.hidden || ask());
  return watch;
}

export async function request(route: string, token: string): Promise<{ link: Watch["link"]; text?: string }> {
  try {
    const response = await fetch(`/api/${route}`, { headers: { authorization: `Bearer ${encodeURI(token)}` } });
    if (response.status === 401) return { link: "refused" };
    const isJson = response.headers.get("content-type")?.startsWith("application/json");
    return isJson ? { link: "live", text: await response.text() } : { link: "lost" };
  } catch {
    return { link: "lost" };
  }
}
