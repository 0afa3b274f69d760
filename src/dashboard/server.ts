import { randomBytes, timingSafeEqual } from "node:crypto";
import { dirname } from "node:path";
import type { Project } from "../config/project.ts";
import { allowProject, withBoundary } from "../fs/boundary/boundary.ts";
import { asTroupeError, TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";
import { ANSWERS } from "./answers.ts";
import { dashboardFiles, type Resource } from "./pages.ts";

interface Dashboard {
  /** Holds the token in its fragment, which a browser never sends. */
  url: string;
  port: number;
  token: string;
  server: Deno.HttpServer;
}

const LOOPBACK = "127.0.0.1";
/** Any other Host may be DNS rebinding. Any port is allowed, so that a tunnel can forward one. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": POLICY,
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

/** Serves the project's dashboard on loopback until the server is shut down. Port 0 is any free one. */
export function serveDashboard(project: Project, port = 0): Dashboard {
  const token = randomBytes(24).toString("hex");
  const server = listen(port, handlerFor(project, token));
  return { url: `http://${LOOPBACK}:${server.addr.port}/#token=${token}`, port: server.addr.port, token, server };
}

function listen(port: number, handler: (request: Request) => Response): Deno.HttpServer<Deno.NetAddr> {
  // Deno lets this variable overrule the address that a program asks for.
  Deno.env.delete("DENO_SERVE_ADDRESS");
  const onError = (thrown: unknown): Response => {
    const { message, hint } = asTroupeError(thrown);
    return refusal(500, message, hint);
  };
  try {
    return Deno.serve({ hostname: LOOPBACK, port, onError, onListen: () => {} }, handler);
  } catch (cause) {
    let state = (cause as Error).message;
    if (cause instanceof Deno.errors.AddrInUse) state = "it is in use";
    if (cause instanceof Deno.errors.PermissionDenied) state = "permission denied";
    throw new TroupeError(`Cannot listen on ${LOOPBACK}:${port}: ${state}`, {
      hint: "Name another port with --port, or leave the flag out to get a free one.",
      cause,
    });
  }
}

function handlerFor(project: Project, token: string): (request: Request) => Response {
  const files = dashboardFiles();
  const routes = new Map(Object.entries(ANSWERS).map(([name, answer]) => [`/api/${name}`, answer]));
  return ({ method, url, headers }) => {
    if (!OWN_HOST.test(headers.get("host") ?? "")) {
      return refusal(403, "Cannot answer: the Host header is not this machine's", `Use ${LOOPBACK} or localhost.`);
    }
    if (method !== "GET" && method !== "HEAD") {
      return refusal(405, "Cannot answer: the dashboard is read-only", "Use GET or HEAD.", { allow: "GET, HEAD" });
    }
    const { pathname, searchParams } = new URL(url);
    // These hold nothing of the project, and a browser must load them before it can send the token.
    const file = files.get(pathname);
    if (file) return respond(200, file);
    if (pathname.startsWith("/api/") && !hasValidToken(headers, token)) {
      const hint = "Send `Authorization: Bearer TOKEN`, with the token that `troupe dashboard` printed.";
      return refusal(401, "Cannot answer: the token is missing or wrong", hint, { "www-authenticate": "Bearer" });
    }
    const answer = routes.get(pathname);
    if (answer) return respond(200, json(inOwnBoundary(project, () => answer(project, searchParams))));
    return refusal(404, "Cannot answer: there is no such route", `Choose from: ${[...routes.keys()].join(", ")}.`);
  };
}

/** Links and trust may change while the server runs, so each request gets a new boundary. */
function inOwnBoundary(project: Project, answer: () => unknown): unknown {
  return withBoundary(() => {
    [project.root, dirname(project.folder)].forEach(allowProject);
    return answer();
  });
}

/** Compares hashes, so that the time taken tells nothing of the token, whatever the length of the guess. */
function hasValidToken(headers: Headers, token: string): boolean {
  const given = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  const digest = (text: string): Uint8Array => new TextEncoder().encode(sha256(text));
  return timingSafeEqual(digest(given), digest(token));
}

function refusal(status: number, error: string, hint?: string, headers?: Record<string, string>): Response {
  return respond(status, json({ ok: false, error, hint: hint ?? null }), headers);
}

function json(value: unknown): Resource {
  return { type: "application/json", text: JSON.stringify(value) };
}

function respond(status: number, { type, text }: Resource, headers?: Record<string, string>): Response {
  return new Response(text, { status, headers: { ...HEADERS, ...headers, "content-type": `${type}; charset=utf-8` } });
}
