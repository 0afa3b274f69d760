import { assert, assertEquals, assertMatch } from "@std/assert";
import { listFiles } from "../../../src/fs/walk.ts";
import { scenario, text } from "../../helpers/sandbox.ts";
import {
  again,
  bodyOf,
  fileUrl,
  modulesOf,
  obtain,
  publish,
  refusal,
  unixScenario,
  withEnv,
  withServer,
} from "../fixtures.ts";

const REMOTE = { cwd: "../remotes/acme" };
const takeAway = (box, path = "../remotes") => Deno.removeSync(box.path(path), { recursive: true });
const CACHE = "../home/.cache";

scenario("a folder's page is fetched over http", async (box) => {
  const commit = publish(box, "v1.0.0", { name: "org/acme", folder: "kits/a" });
  await withServer(box, {}, async (host) => {
    const steps = [];
    const [module] = await modulesOf(box, `http://${host}/org/acme/blob/v1.0.0/kits/a/module.yaml`, {
      progress: (step) => steps.push(step),
    });
    assertEquals([module.source.location, module.source.commit], [`http://${host}/org/acme`, commit]);
    assertMatch(steps.join(), /^Asking .*,Fetching /);
    assertEquals((await again(box, module)).module.source, module.source);
    assertMatch(await refusal(modulesOf(box, `http://${host}/org/acme?path=/gone`)), /main has no such folder/);
  });
});

scenario("a server of plain files, which cannot send one commit alone, works too", async (box) => {
  publish(box, "v1.0.0");
  box.git("update-server-info", REMOTE);
  const [module] = await withServer(box, { dumb: true }, (host) => modulesOf(box, `http://${host}/acme/.git`));
  assertEquals([module.version, bodyOf(module)], ["main", "v1.0.0"]);
});

scenario("credentials are used, and reach no file and no message", async (box) => {
  publish(box, "v1.0.0");
  box.git("config --global credential.helper store");
  await withServer(box, { login: "ada:s3cret@1" }, async (host) => {
    const said = await refusal(modulesOf(box, `http://ada:s3cret-wrong@${host}/acme`)) +
      await refusal(modulesOf(box, `http://s3cret-token@${host}/acme`)) +
      await refusal(modulesOf(box, `http://ada:s3cret%401@${host}/gone`));
    const { modules, warnings } = await obtain(box, {
      customSources: [`http://ada:s3cret%401@${host}/acme?key=s3cret`],
    });
    assertEquals(bodyOf(modules[1]), "v1.0.0");
    assert(!JSON.stringify([said, warnings, modules[1].source, box.snapshot("..")]).includes("s3cret"), said);
  });
});

unixScenario("both ssh forms go through the user's ssh command", async (box) => {
  publish(box, "v1.0.0");
  box.write({
    "ssh": `for last; do :; done; echo "$@" >> '${box.path("log")}'; cd '${box.path("../remotes")}'; eval "$last"`,
  });
  await withEnv(
    { GIT_SSH_COMMAND: `sh '${box.path("ssh")}'`, GIT_SSH_VARIANT: "ssh", XDG_CACHE_HOME: box.path("ssh") },
    async () => {
      for (const url of ["git@stand-in.invalid:acme", `ssh://git@stand-in.invalid:2222${box.path(REMOTE.cwd)}`]) {
        const [module] = await modulesOf(box, `${url}@v1.0.0`);
        assertEquals([module.source.location, bodyOf(module)], [url, "v1.0.0"]);
      }
    },
  );
  assertMatch(box.read("log"), /-p 2222 git@stand-in.invalid git-upload-pack/);
});

unixScenario("files come as they were committed, and nothing is run", async (box) => {
  box.write({ "../remotes/acme/src/acme-one/a.txt": "$Id$ $Format:%H$\n" });
  publish(box, "v1.0.0");
  box.write({
    "../remotes/acme/.gitattributes": "* text eol=crlf ident filter=spy export-subst\n*.md export-ignore\n",
  });
  box.git("add .gitattributes", REMOTE);
  box.git(`update-index --add --cacheinfo 160000,${"1".repeat(40)},src/acme-one/submodule`, REMOTE);
  box.git("commit -qm Attributes", REMOTE);
  box.write({ "hooks/reference-transaction": `#!/bin/sh\ntouch '${box.path("ran")}'\n` });
  Deno.chmodSync("hooks/reference-transaction", 0o755);
  const settings = {
    "core.autocrlf": "true",
    "core.hooksPath": box.path("hooks"),
    "filter.spy.smudge": box.path("hooks/reference-transaction"),
  };
  for (const setting of Object.entries(settings)) box.git(["config", "--global", ...setting]);
  const { files } = (await modulesOf(box, fileUrl(box)))[0].skills[0];
  assertEquals([files.map(({ path }) => path), text(files[1].bytes)], [["SKILL.md", "a.txt"], "$Id$ $Format:%H$\n"]);
  assert(!box.exists("ran"));
});

unixScenario("a committed link that leaves the module is refused", async (box) => {
  publish(box, "v1.0.0");
  Deno.symlinkSync("../../../outside", box.path("../remotes/acme/src/link"));
  box.commit("Link", REMOTE);
  assertMatch(await refusal(modulesOf(box, fileUrl(box))), /src\/link: .* leaves the module/);
});

scenario("within a git hook, the user's own repository is left alone", async (box) => {
  publish(box, "v1.0.0");
  box.commit();
  const before = box.snapshot(".git");
  const hook = { GIT_DIR: box.path(".git"), GIT_WORK_TREE: box.root, GIT_OBJECT_DIRECTORY: box.path(".git/objects") };
  assertEquals(bodyOf((await withEnv(hook, () => modulesOf(box, fileUrl(box))))[0]), "v1.0.0");
  assertEquals(box.snapshot(".git"), before);
});

scenario("the cache serves while the remote is away", async (box) => {
  publish(box, "v1.0.0");
  const [first] = await modulesOf(box, fileUrl(box));
  assertEquals(first.source.location, "../remotes/acme");
  takeAway(box);
  const { module, warnings } = await again(box, first);
  assertEquals(module.source, first.source);
  assertMatch(warnings[0], /^Cannot fetch .*\. Using main from the cache\.$/);
  assertEquals((await modulesOf(box, `${fileUrl(box)}@v1.0.0`))[0].version, "v1.0.0");
  assertMatch(await refusal(again(box, first, { channels: { pins: ["acme=v2.0.0"] } })), /^Cannot fetch/);
});

scenario("with neither remote nor cache, an update keeps the module and an install fails", async (box) => {
  publish(box, "v1.0.0");
  const [first] = await modulesOf(box, fileUrl(box));
  for (const path of ["../remotes", CACHE]) takeAway(box, path);
  assertEquals((await again(box, first)).missing.map(({ code }) => code), ["acme"]);
  assertMatch(await refusal(modulesOf(box, fileUrl(box))), /^Cannot fetch/);
});

scenario("frozen takes the recorded commit, from the remote or without git from the cache", async (box) => {
  publish(box, "old");
  const [first] = await modulesOf(box, fileUrl(box));
  publish(box, "new");
  takeAway(box, CACHE);
  const frozen = () => again(box, first, { frozen: true });
  assertMatch(await withEnv({ PATH: "" }, () => refusal(frozen())), /git is not on PATH/);
  assertEquals(bodyOf((await frozen()).module), "old");
  assertEquals(bodyOf((await withEnv({ PATH: "" }, frozen)).module), "old");
  assertEquals(bodyOf((await again(box, first)).module), "new");
});

scenario("a damaged cache is fetched again, and a machine with no home needs none", async (box) => {
  publish(box, "v1.0.0");
  const [first] = await modulesOf(box, fileUrl(box));
  for (const file of listFiles(box.path(CACHE))) Deno.truncateSync(box.path(`${CACHE}/${file}`), 40);
  assertEquals((await again(box, first)).module.source, first.source);
  const bare = { HOME: undefined, USERPROFILE: undefined, TMPDIR: box.path("no/such") };
  assertEquals((await withEnv(bare, () => again(box, first))).module.source, first.source);
  assertEquals([...Deno.readDirSync(box.root)], []);
});

scenario("an edited lock cannot hand git an option", async (box) => {
  publish(box, "v1.0.0");
  const [first] = await modulesOf(box, fileUrl(box));
  for (
    const edit of [{ location: "--upload-pack=x" }, { location: "ext::x" }, { commit: "--all" }, { commit: "../x" }]
  ) {
    const edited = { ...first, source: { ...first.source, ...edit } };
    assertMatch(await refusal(again(box, edited, { frozen: true })), /an option|no form|not a commit id/);
  }
});

scenario("a pin cannot hand git an option", async (box) => {
  publish(box, "v1.0.0");
  const channels = { pins: ["acme=--all"] };
  assertMatch(await refusal(modulesOf(box, fileUrl(box), { channels })), /"--all": it looks like an option/);
});

unixScenario("only its owner can read the cache", async (box) => {
  publish(box, "v1.0.0");
  await modulesOf(box, fileUrl(box));
  const [{ name }] = Deno.readDirSync(`${CACHE}/troupe/modules`);
  assertEquals(Deno.statSync(`${CACHE}/troupe/modules/${name}`).mode & 0o777, 0o700);
});
