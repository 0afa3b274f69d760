import { assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { IS_WINDOWS, scenario, text } from "../helpers/sandbox.ts";
import { eventually } from "./eventually.ts";
import { GARDEN } from "./fixtures.ts";

/** Runs the command until `body` has dealt with its first line, and returns all that it printed. */
async function during(box, flags, env, body) {
  const child = box.spawn(`dashboard ${flags}`, { env });
  const [early, whole] = child.stdout.tee();
  const printed = Promise.all([whole, child.stderr].map((stream) => new Response(stream).text()));
  try {
    await body(text((await early.getReader().read()).value));
  } finally {
    child.kill();
    await Promise.all([child.status, printed]);
  }
  return printed;
}

function holdPort() {
  return Deno.listen({ hostname: "127.0.0.1", port: 0 });
}

scenario("--json prints one line and keeps serving, with no opener to be found", GARDEN, async (box) => {
  const tokens = [];
  for (const _ of [1, 2]) {
    const [stdout, stderr] = await during(box, "--json", { PATH: box.home }, async (line) => {
      const { ok, url, port, token } = JSON.parse(line);
      assertEquals([ok, url], [true, `http://127.0.0.1:${port}/#token=${token}`]);
      const response = await fetch(new URL("/api/sprint", url), { headers: { authorization: `Bearer ${token}` } });
      assertEquals((await response.json()).project, "greenhouse");
      tokens.push(token);
    });
    assertMatch(stdout, /^\{.*"token":"[0-9a-f]{48}"\}\n$/);
    assertEquals(stderr, "");
  }
  assertNotEquals(...tokens);
});

scenario("--port is obeyed, whatever the environment tells Deno", GARDEN, async (box) => {
  using other = holdPort();
  const free = holdPort();
  free.close();
  const env = { DENO_SERVE_ADDRESS: `tcp:127.0.0.1:${other.addr.port}` };
  await during(box, `--no-open --port ${free.addr.port}`, env, (line) => {
    assertStringIncludes(line, `http://127.0.0.1:${free.addr.port}/#token=`);
  });
});

scenario({ name: "the address is opened, unless --no-open says not to", ignore: IS_WINDOWS }, GARDEN, async (box) => {
  const opener = `#!/bin/sh\necho "$@" >> '${box.path("opened")}'\n`;
  for (const name of ["open", "xdg-open"]) Deno.writeTextFileSync(`${box.home}/${name}`, opener, { mode: 0o755 });
  await during(box, "--no-open", { PATH: box.home }, async (url) => await (await fetch(url)).text());
  await during(box, "", { PATH: box.home }, (url) => eventually(() => assertEquals(box.read("opened"), url)));
});

scenario("a taken port and a bad one are clear errors", GARDEN, async (box) => {
  using taken = holdPort();
  const said = await box.fails(`dashboard --no-open --port ${taken.addr.port}`);
  assertStringIncludes(said, `Cannot listen on 127.0.0.1:${taken.addr.port}: it is in use\nhint: Name another port`);
  assertStringIncludes(await box.fails("dashboard --port 65536", { code: 2 }), "from 0 to 65535");
});

scenario("outside a project nothing is served", async (box) => {
  assertStringIncludes(await box.fails("dashboard --no-open"), "Cannot find a project");
});
