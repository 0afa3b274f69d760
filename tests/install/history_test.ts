import { assertEquals } from "@std/assert";
import { seeded } from "../helpers/random.ts";
import { installed, skillText, tree } from "./fixtures.ts";

const TOOLS = ["claude-code", "codex", "opencode", "claude-code,github-copilot"];

for (const seed of [1, 2, 3]) {
  installed(`no history of changes loses a word that the user wrote (seed ${seed})`, async (box) => {
    const random = seeded(seed);
    const words = [];
    for (let turn = 0; turn < 8; turn++) {
      const editable = Object.keys(box.snapshot()).filter((path) => /^\.\w+\/.*\.md$|^_bmad\/config.*toml$/.test(path));
      const path = random.pick(editable);
      words.push(`# word-${turn}`);
      box.write({ [path]: `${box.read(path)}${words.at(-1)}\n` });
      box.write({ "../garden/sow/SKILL.md": skillText("sow", `Release ${random.int(1, 3)}.`) });

      const flags = [`--tools=${random.pick(TOOLS)}`, `--set=garden.note=${random.text()}`, "--force", "--skills=reap"];
      const line = ["update", ...flags.filter(() => random.chance())];
      const before = tree(box);
      const { changes } = await box.json(line);
      if (changes.length && random.chance(0.3)) {
        await box.ok("undo");
        assertEquals(tree(box), before);
      } else assertEquals((await box.json(line)).changes, []);

      const everything = Object.entries(box.snapshot()).filter(([name]) => !/[0-9a-f]{64}$/.test(name)).join();
      assertEquals(words.filter((word) => !everything.includes(word)), []);
    }
  });
}
