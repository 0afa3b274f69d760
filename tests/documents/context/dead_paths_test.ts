import { assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";

const FILES = Object.fromEntries(
  ["src/net/client.ts", "src/clock.ts", "db/up/1.sql", "db/up/2.sql", "docs/my guide.md", "scripts/seed.sh", "Makefile"]
    .map((path) => [path, `The content of ${path}\n`]),
);
const RULES = `Call \`src/net/client.ts:12\` and \`clock.ts\`.
Add to \`db/up/\`, as \`db/up/*.sql\` do.
Read [the guide](docs/my%20guide.md) and the \`Makefile\`.
Run \`sh ./scripts/seed.sh --fast\`, which is scripts/seed.sh.`;

const found = async (box, code, line = "context check") =>
  (await box.json(line, { code })).findings.map(({ severity, line, message }) => `${severity} ${line} ${message}`);

scenario("renames and deletions since the stamp are named, committed or not", FILES, async (box) => {
  box.commit();
  await box.ok(["context", "set", RULES]);
  assertEquals(await found(box, 0), []);

  box.git("mv src/net/client.ts src/http.ts");
  box.git("mv db/up db/migrations");
  box.git("rm -q scripts/seed.sh Makefile");
  box.commit();
  Deno.renameSync(box.path("src/clock.ts"), box.path("src/time.ts"));
  Deno.removeSync(box.path("docs/my guide.md"));
  assertEquals(await found(box, 1), [
    "error 4 src/net/client.ts:12 is now src/http.ts",
    "error 4 clock.ts is now src/time.ts",
    "error 5 db/up/ is now db/migrations/",
    "error 5 db/up/*.sql matches no file, and one that it matched is now db/migrations/1.sql",
    "error 6 docs/my%20guide.md has been deleted",
    "error 6 Makefile has been deleted",
    "error 7 ./scripts/seed.sh has been deleted",
    "error 7 scripts/seed.sh has been deleted",
  ]);
  assertMatch(await box.fails("context check"), /8 errors\. Its context block was verified on .*, 1 commit ago/);
  assertMatch((await box.ok(["context", "set", RULES])).stdout, /warning: clock.ts is now src\/time.ts/);
});

scenario("what only looks like a path, is ignored by git or is planned is left alone", {
  ...FILES,
  ".gitignore": "dist/\n.env\n",
  "AGENTS.md": `Use \`origin/main\`, \`application/json\`, \`@acme/ui\`, \`/api/users\`, \`console.log\` and/or Node.js.
See \`https://example.com/a.md\`, \`src/<name>/mod.ts\`, \`~/.config/a.toml\`, \`*.test.ts\` and \`net/client.ts\`.
Never edit \`dist/app.js\` or \`src/.env\`, nor \`{project-root}/src\\clock.ts\`.
Put jobs in \`src/jobs/\` (planned).
`,
}, async (box) => {
  box.commit();
  assertEquals(await found(box, 0), []);
});

scenario("without git a dead path is still found, and outside the block it only warns", {
  ...FILES,
  "AGENTS.md": "Mine: `src/mine.ts`.\n",
  "src/AGENTS.md": "Use `net/client.ts`, `db/up/` and `../Makefile`, never `net/old.ts` or `old.ts`.\n",
}, async (box) => {
  await box.ok("context set 'Use `src/gone.ts`.'");
  assertEquals(await found(box, 1), [
    "warning 1 src/mine.ts leads to no file",
    "error 6 src/gone.ts leads to no file",
    "error 1 net/old.ts leads to no file",
    "warning 1 old.ts leads to no file",
  ]);
});

scenario("a project below the top of its repository gets paths from its own root", {
  "app/src/a.ts": "a\n",
}, async (box) => {
  box.commit();
  await box.ok("context set 'Use `src/a.ts`.'", { cwd: "app" });
  box.git("mv app/src/a.ts app/src/b.ts");
  assertMatch(await box.fails("context check", { cwd: "app" }), /src\/a.ts is now src\/b.ts/);
});

scenario("an unknown commit warns, broken markers fail, and no file is no fault", async (box) => {
  box.commit();
  assertMatch((await box.ok("context check")).stdout, /There is no AGENTS.md/);
  assertMatch(await box.fails("context check AGENTS.md"), /no such file/);
  const start = "<!-- bmad:context -->\n<!-- Verified 2026-01-02 against abc1234. -->\n";
  box.write({ "AGENTS.md": `${start}<!-- /bmad:context -->\n` });
  assertMatch((await found(box, 0)).join(), /^warning 1 Git does not know the stamp's commit/);
  box.write({ "AGENTS.md": start });
  assertMatch((await found(box, 1)).join(), /^error 1 .* no closing one/);
});
