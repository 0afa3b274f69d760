import { assertEquals } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";

const decision = (id) => `### ${id} — One store\n\n**Binds:** all. **Prevents:** drift. **Rule:** use it.\n`;
const FAULTY = `# Lamp

## Rules

${decision("AD-2")}
${decision("AD-1")}
### AD-3 — Errors

**Binds:** the API. TBD.

## Stack

| Name | Version |
|---|---|
| Deno | 2.5 |
| SQLite | |
`;
const FOUND = [["decision-id", 9], ["decision-fields", 13], ["undecided", 15], ["version-pin", 22]];
const SPINE_HEAD = "---\ntype: architecture-spine\n---\n";

const places = ({ findings }) => findings.map(({ rule, line }) => [rule, line]);

scenario("a spine fails on what lint_spine finds", { "run/ARCHITECTURE-SPINE.md": FAULTY }, async (box) => {
  assertEquals(places(await box.json("doc check run/ARCHITECTURE-SPINE.md", { code: 1 })), FOUND);
  assertEquals(places(await box.json("doc check run", { code: 1 })), FOUND);
  assertEquals((await box.json("compat lint_spine --workspace run")).total_findings, FOUND.length);
});

scenario("another architecture only warns, unless its front matter makes it a spine", {
  "architecture.md": FAULTY,
  "typed/architecture.md": SPINE_HEAD + FAULTY,
  "sharded/architecture/index.md": `${SPINE_HEAD}[Rules](rules.md)\n`,
  "sharded/architecture/rules.md": FAULTY,
  "prd.md": FAULTY,
}, async (box) => {
  assertEquals(places(await box.json("doc check architecture.md")), FOUND);
  assertEquals((await box.json("doc check typed/architecture.md", { code: 1 })).documents[0].errors, FOUND.length);
  assertEquals(places(await box.json("doc check sharded/architecture.md", { code: 1 })), FOUND);
  assertEquals(places(await box.json("doc check prd.md")), []);
});

scenario("a marker in code puts nothing off, one in a comment does, and a placeholder is named once", {
  "architecture.md": `${SPINE_HEAD}No \`TODO\` is merged.\n\n\`\`\`\nTBD\n\`\`\`\n\n<!-- FIXME -->\n\n{name}\n`,
}, async (box) => {
  assertEquals(places(await box.json("doc check architecture.md", { code: 1 })), [["undecided", 10], [
    "placeholder",
    12,
  ]]);
});
