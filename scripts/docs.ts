// Writes the generated pages of docs/ and the list of skill files, or with --check fails when one is stale. Usage: docs [--check]

import { readTextIfPresent } from "../src/fs/read.ts";
import { listFiles } from "../src/fs/walk.ts";
import { SKILL_LIST } from "../src/modules/sources/published.ts";
import { TroupeError } from "../src/system/errors.ts";
import { readOptions, runScript, writeFile } from "./build/script.ts";
import { cliPage } from "./docs/cli_page.ts";
import { skillsPage } from "./docs/skills_page.ts";

const PAGES = { "docs/cli.md": cliPage, "docs/skills.md": skillsPage, [`skills/${SKILL_LIST}`]: skillList };

await runScript(async () => {
  const { check } = readOptions([], ["check"]);
  const stale: string[] = [];
  for (const [path, page] of Object.entries(PAGES)) {
    const text = path.endsWith(".md") ? await formatted(page()) : page();
    if (text === readTextIfPresent(path)?.text) continue;
    stale.push(path);
    if (!check) writeFile(path, text);
  }
  if (check && stale.length) {
    throw new TroupeError(`Out of date: ${stale.join(", ")}`, { hint: "Run `scripts/task docs`." });
  }
  console.error(stale.length ? `Wrote ${stale.join(", ")}` : "The generated pages are up to date.");
});

/** The files that the library fetches when it is imported by URL. */
function skillList(): string {
  return `${JSON.stringify(listFiles("skills").filter((path) => path !== SKILL_LIST), null, 2)}\n`;
}

async function formatted(markdown: string): Promise<string> {
  const args = ["fmt", "--ext=md", "-"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  const [{ success, stdout }] = await Promise.all([child.output(), new Blob([markdown]).stream().pipeTo(child.stdin)]);
  if (!success) throw new TroupeError("Cannot format a generated page");
  return new TextDecoder().decode(stdout);
}
