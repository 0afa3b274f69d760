// An agent that is a shell script, and the command line that runs it.

import { BOARD } from "../helpers/epic.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";

export const FREE = "Depends on: none";

/** `row STATE [KEY]` edits the board without starting Troupe, which would cost far more. */
const PRELUDE = `
n=\${TROUPE_STORY##*-}
echo "$TROUPE_PHASE $n" >> ~/calls
cat > ~/prompt-$TROUPE_PHASE-$n
row() { sed "s/^\\(  \${2:-$TROUPE_STORY}\\):.*/\\1: $1/" ${BOARD} > ~/board-$n && cat ~/board-$n > ${BOARD}; }
build() { echo dug >> bed-$n.txt; row review; git add -A; git commit -qm "Dig $n"; }
review() { row done; }
once() { mkdir ~/once-$1 2> /dev/null; }
wait_for() { until [ -e ~/$1 ]; do sleep 0.02; done; }
`;

/** A test with a stand-in agent, which needs sh. */
export function runScenario(name, body) {
  scenario({ name, ignore: IS_WINDOWS }, body);
}

/** The words of a run. `cases` has the script for a call such as `build 2`; any other builds or reviews well. */
export function runLine(box, cases = {}, ...flags) {
  const branches = Object.entries(cases).map(([call, script]) => `${call.replace(" ", "\\ ")}) ${script};;\n`);
  box.write({
    "../home/agent.sh": `${PRELUDE}case "$TROUPE_PHASE $n" in\n${branches.join("")}*) $TROUPE_PHASE;;\nesac\n`,
  });
  return ["run", "--yes", "--agent-command", "sh ~/agent.sh", ...flags];
}

/** The agent's calls so far, such as `build 1`. */
export function calls(box) {
  return box.exists("../home/calls") ? box.read("../home/calls").trim().split("\n") : [];
}

/** Returns the text of a file in the home folder, once it has a line. */
export async function whenWritten(box, name) {
  const path = `../home/${name}`;
  while (!box.exists(path) || !box.read(path).endsWith("\n")) await new Promise((resolve) => setTimeout(resolve, 20));
  return box.read(path).trim();
}
