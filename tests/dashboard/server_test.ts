import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { GARDEN, served } from "./fixtures.ts";

const ROUTES = ["/api/sprint", "/api/customizations", "/api/status"];
const PAGE_FILES = ["/", "/dashboard.js", "/dashboard.css", "/icon.svg"];

/** The status of a request as it is written, since `fetch` tidies the path and sets the Host itself. */
async function statusOf({ port, token }, path, host) {
  using connection = await Deno.connect({ hostname: "127.0.0.1", port });
  const head = [`GET ${path} HTTP/1.0`, host && `Host: ${host}`, `Authorization: Bearer ${token}`].filter(Boolean);
  await connection.write(new TextEncoder().encode(`${head.join("\r\n")}\r\n\r\n`));
  return Number((await new Response(connection.readable).text()).split(" ")[1]);
}

served("the API wants the token, in the Authorization header alone", GARDEN, async (_, { get, token }) => {
  const wrong = [
    "",
    "Bearer",
    token,
    `Basic ${token}`,
    `Bearer ${token}0`,
    `Bearer ${token.slice(0, -1)}x`,
    "Bearer é",
  ];
  for (const route of ROUTES) {
    for (const authorization of wrong) {
      const { status, headers, text } = await get(`${route}?token=${token}`, { headers: { authorization } });
      assertEquals([status, headers.get("www-authenticate"), text.includes(token)], [401, "Bearer", false]);
    }
    assertEquals((await get(route, { headers: {} })).status, 401);
    assertEquals((await get(route, { headers: { authorization: `bearer ${token}` } })).status, 200);
  }
});

served("the page's own files need no token, and hold nothing of the project", GARDEN, async (box, { get, token }) => {
  for (const path of PAGE_FILES) {
    const { status, text } = await get(path, { headers: {} });
    assertEquals([status, [token, box.root, "greenhouse"].filter((secret) => text.includes(secret))], [200, []]);
    assertNotMatch(text, /https?:\/\/(?!www\.w3\.org\/2000\/svg)/);
  }
});

served("a foreign Host is refused, even with the token", GARDEN, async (_, dashboard) => {
  const { port } = dashboard;
  for (const path of ["/", "/api/sprint"]) {
    for (const host of ["a.example", `a.example:${port}`, "127.0.0.1.a.example", "localhost@a.example", undefined]) {
      assertEquals(await statusOf(dashboard, path, host), 403, host);
    }
    for (const host of [`127.0.0.1:${port}`, `LOCALHOST:${port}`, "localhost:8080"]) {
      assertEquals(await statusOf(dashboard, path, host), 200, host);
    }
  }
});

served("only GET and HEAD are answered", GARDEN, async (_, { get }) => {
  for (const method of ["POST", "PUT", "PATCH", "DELETE", "OPTIONS"]) {
    const { status, headers } = await get("/api/sprint", { method });
    assertEquals([status, headers.get("allow")], [405, "GET, HEAD"]);
  }
  const { status, text } = await get("/api/sprint", { method: "HEAD" });
  assertEquals([status, text], [200, ""]);
});

served("no file is served by its path", GARDEN, async (_, dashboard) => {
  const paths = ["/_bmad/config.toml", "/../_bmad/config.toml", "/%2e%2e/server.ts", "/base.css", "/api/constructor"];
  for (const path of paths) assertEquals(await statusOf(dashboard, path, "localhost"), 404, path);
});

served("every response has the strict policy, and none is shared or stored", GARDEN, async (_, { get }) => {
  for (const path of [...PAGE_FILES, ...ROUTES, "/nothing"]) {
    const { headers } = await get(path);
    assertStringIncludes(headers.get("content-security-policy"), "default-src 'none'; script-src 'self';");
    assertNotMatch(headers.get("content-security-policy"), /unsafe|\*/);
    const names = ["referrer-policy", "cache-control", "x-content-type-options", "access-control-allow-origin"];
    assertEquals(names.map((name) => headers.get(name)), ["no-referrer", "no-store", "nosniff", null]);
  }
});

served("the server listens on loopback alone", GARDEN, (_, { server }) => {
  assertEquals(server.addr.hostname, "127.0.0.1");
});
