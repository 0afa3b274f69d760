import { assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { IMAGE_BINARY, IMAGE_USER, stageImage } from "../../scripts/release/image.ts";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { CHECKOUT } from "../helpers/sandbox.ts";
import { BINARY, exec, scenarioIf } from "./helpers.ts";

const IS_ROOT = Deno.build.os === "linux" && Deno.uid() === 0;
/** No variable and no network, as the image's user. */
const UNSHARE = [
  ..."env -i unshare --mount --net --pid --fork --mount-proc".split(" "),
  ...(IS_ROOT ? ["--setuid", "--setgid"] : ["--map-user", "--map-group"]).map((flag) => `${flag}=${IMAGE_USER}`),
];
const PERMITTED = Deno.build.os === "linux" && await exec([...UNSHARE, "true"]).then(() => true, () => false);

scenarioIf(PERMITTED, "the image's files are enough in an empty root (needs unshare)", async (box) => {
  stageImage(BINARY, "image");
  const root = box.path("image/root");
  Deno.renameSync("image/work", join(root, "work"));
  Deno.mkdirSync(join(root, "proc"));
  if (IS_ROOT) Deno.chownSync(join(root, "work"), IMAGE_USER, IMAGE_USER);
  assertEquals(["tmp", "bin", "usr/bin", "etc", "dev"].filter((name) => box.exists(join(root, name))), []);
  const troupe = async (line) =>
    (await exec([...UNSHARE, `--root=${root}`, "--wd=/work", IMAGE_BINARY, ...line.split(" ")])).stdout;

  await troupe("install --yes --tools claude-code --user-name Ada");
  assertStringIncludes(await troupe("activate bmad-agent-dev"), "Ada");
  assertStringIncludes(await troupe("activate bmad-quick-dev"), "/work/_bmad/render/bmad-quick-dev/");
  box.write({ [`${root}/work/${PLANNING}/epics.md`]: "## Epic 1: Beds\n\n### Story 1.1: Dig deep\n" });
  await troupe("sprint plan");
  assertStringIncludes(box.read(`${root}/work/${IMPLEMENTATION}/sprint-status.yaml`), "1-1-dig-deep: backlog");
});

Deno.test("the Dockerfile runs that binary as that user", () => {
  const lines = Deno.readTextFileSync(join(CHECKOUT, "Dockerfile")).match(/^(FROM|USER|ENTRYPOINT) .*/gm);
  assertEquals(lines, ["FROM scratch", `USER ${IMAGE_USER}:${IMAGE_USER}`, `ENTRYPOINT ["${IMAGE_BINARY}"]`]);
});
