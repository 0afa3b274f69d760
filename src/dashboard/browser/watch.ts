// Polls the server for changes. Unlike a file watcher, that works on every kind of mount, and for folders that
// do not exist yet.

import type { ApiResponses } from "../answers.ts";

export interface Watch {
  /** The last answer of each route. */
  answers: Partial<ApiResponses>;
  connection: "connecting" | "live" | "lost" | "refused";
  token: string;
  /** Polls now, and keeps polling. */
  poll(): void;
}

export const PAUSE_MS = 1000;
export const MAX_PAUSE_MS = 5000;
/** The pause is this many times as long as the request, so that a slow project is polled less often. */
export const PAUSE_FACTOR = 10;

/** Calls `changed` when the current route's answer or the connection changes, and each minute, so that ages stay true. */
export function createWatch(currentRoute: () => keyof ApiResponses, changed: () => void): Watch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latestId = 0;
  let lastState = "";
  const pollIfVisible = (): unknown => document.hidden || poll();
  const poll = async (): Promise<void> => {
    clearTimeout(timer);
    const id = ++latestId;
    const route = currentRoute();
    const started = performance.now();
    const { connection, text } = await request(route, watch.token);
    if (id !== latestId) return;
    const pause = Math.min(Math.max(PAUSE_MS, (performance.now() - started) * PAUSE_FACTOR), MAX_PAUSE_MS);
    timer = setTimeout(pollIfVisible, pause);
    const state = [route, connection, new Date().getMinutes(), text].join();
    if (state === lastState) return;
    lastState = state;
    watch.connection = connection;
    if (text) watch.answers[route] = JSON.parse(text);
    changed();
  };
  const watch: Watch = { answers: {}, connection: "connecting", token: "", poll };
  document.addEventListener("visibilitychange", pollIfVisible);
  return watch;
}

export async function request(
  route: string,
  token: string,
): Promise<{ connection: Watch["connection"]; text?: string }> {
  try {
    const response = await fetch(`/api/${route}`, { headers: { authorization: `Bearer ${encodeURI(token)}` } });
    if (response.status === 401) return { connection: "refused" };
    const isJson = response.headers.get("content-type")?.startsWith("application/json");
    return isJson ? { connection: "live", text: await response.text() } : { connection: "lost" };
  } catch {
    return { connection: "lost" };
  }
}
