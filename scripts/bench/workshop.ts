import { join } from "node:path";
import { isFile } from "../../src/fs/stat.ts";
import { remove } from "../../src/fs/write.ts";
import { compileProgram, type Program } from "../build/program.ts";
import { findPython, referenceInstaller, writeOfflinePath } from "../build/reference.ts";
import { type Contender, runChecked } from "./measure.ts";

export const SKILLS = ".claude/skills";

/** The programs under test, and folders for them to work in. What a chosen case does not need is never made. */
export class Workshop {
  readonly troupe: Program;
  readonly #env: Record<string, string>;
  #python?: string;
  #empty?: string;
  #folders = 0;

  constructor(private readonly root: string, private readonly givenPython?: string) {
    this.#env = { HOME: this.folder(), TMPDIR: this.folder(), PATH: this.folder(), USER: "ada", LANG: "C.UTF-8" };
    writeOfflinePath(this.#env.PATH);
    this.troupe = compileProgram({ output: join(root, "troupe") });
  }

  get python(): string {
    return this.#python ??= findPython(this.givenPython);
  }

  folder(): string {
    const folder = join(this.root, `folder-${++this.#folders}`);
    Deno.mkdirSync(folder);
    return folder;
  }

  contender(cwd: string, command: string[], succeeded: Contender["succeeded"], reset?: () => void): Contender {
    return { command, cwd, env: this.#env, succeeded, reset };
  }

  emptyProgram(): Contender {
    this.#empty ??= compileProgram({ output: join(this.root, "empty"), entry: "scripts/bench/empty.ts" }).path;
    return this.contender(this.root, [this.#empty], (stdout) => stdout === "");
  }

  /** A fresh install for one tool, of every module that the installer carries in itself. */
  installer(who: "Troupe" | "reference", project: string = this.folder()): Contender {
    const [program, modules] = who === "Troupe" ? [[this.troupe.path], "bmm,bmb"] : [referenceInstaller(), "bmm"];
    const flags = ["--directory", project, "--modules", modules, "--tools", "claude-code", "--yes"];
    const written = ["_bmad/config.toml", "_bmad/_config/bmad-help.csv", `${SKILLS}/bmad-agent-dev/SKILL.md`];
    const empty = (): void => {
      remove(project);
      Deno.mkdirSync(project);
    };
    const succeeded = (): boolean => written.every((file) => isFile(join(project, file)));
    return this.contender(project, [...program, "install", ...flags], succeeded, empty);
  }

  installedProject(by: "Troupe" | "reference"): string {
    const project = this.folder();
    runChecked(this.installer(by, project));
    return project;
  }
}
