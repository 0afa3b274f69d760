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

/** A route, and the query that goes with it. */
export type ApiRequest = [route: keyof ApiResponses, query?: string];

/** Calls `changed` when a current answer or the connection changes, and each minute, so that ages stay true. */
export function createWatch(currentRequests: () => ApiRequest[], changed: () => void): Watch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latestId = 0;
  let lastState = "";
  const pollIfVisible = (): unknown => document.hidden || poll();
  const poll = async (): Promise<void> => {
    clearTimeout(timer);
    const id = ++latestId;
    const requests = currentRequests();
    const started = performance.now();
    const replies = await Promise.all(requests.map(([route, query = ""]) => request(route + query, watch.token)));
    const [{ connection }] = replies;
    if (id !== latestId) return;
    const pause = Math.min(Math.max(PAUSE_MS, (performance.now() - started) * PAUSE_FACTOR), MAX_PAUSE_MS);
    timer = setTimeout(pollIfVisible, pause);
    const state = [requests, connection, new Date().getMinutes(), replies.map(({ text }) => text)].join();
    if (state === lastState) return;
    lastState = state;
    watch.connection = connection;
    for (const [index, { text }] of replies.entries()) {
      if (text) watch.answers[requests[index][0]] = JSON.parse(text);
    }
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
