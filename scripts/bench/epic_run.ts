// The case of `troupe run`: independent stories, and an agent that only sleeps and moves its row.

import { delimiter, join } from "node:path";
import { remove } from "../../src/fs/write.ts";
import { writeFile } from "../build/script.ts";
import { type Contender, runChecked } from "./measure.ts";
import type { Workshop } from "./workshop.ts";

const STORIES = 12;
const JOBS = 4;
const SLEEP_SECONDS = 5;

/** The agent sleeps twice for each story: in the build, and in the review. */
export const IDEAL_RUN_MS: number = STORIES / JOBS * 2 * SLEEP_SECONDS * 1000;

const AGENT = `sleep ${SLEEP_SECONDS}
if [ "$TROUPE_PHASE" = build ]; then state=review; echo built > "$TROUPE_STORY.txt"; else state=done; fi
troupe sprint set "$TROUPE_STORY" $state`;

export function epicRun(shop: Workshop): Contender {
  const project = shop.installedProject("Troupe");
  const stories = Array.from(
    { length: STORIES },
    (_, at) => `### Story 1.${at + 1}: Report ${at + 1}\n\nDepends on: none\n`,
  );
  writeFile(join(project, "_bmad-output/planning-artifacts/epics.md"), `## Epic 1: Reports\n\n${stories.join("\n")}`);
  const inProject = (command: string[], succeeded: Contender["succeeded"] = () => true): Contender => {
    const contender = shop.contender(project, command, succeeded);
    return { ...contender, env: { ...contender.env, PATH: contender.env.PATH + delimiter + Deno.env.get("PATH") } };
  };
  const git = (line: string): number => runChecked(inProject(["git", ...line.split(" ")]));
  runChecked(inProject([shop.troupe.path, "sprint", "plan"]));
  const setUp = ["init -b main", "config user.name Ada", "config user.email ada@example.com", "add --all"];
  for (const line of [...setUp, "commit -m Plan", "tag planned"]) git(line);

  const flags = ["--yes", "--json", "--jobs", String(JOBS), "--agent-command", AGENT, "--verify", "true"];
  return {
    ...inProject([shop.troupe.path, "run", ...flags], (stdout) => JSON.parse(stdout).landed.length === STORIES),
    reset() {
      git("reset --hard planned");
      remove(join(project, ".git/troupe"));
    },
  };
}
