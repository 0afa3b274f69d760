import { join } from "node:path";

const STORIES_AN_EPIC = 10;
const FILES_A_FOLDER = 20;
const FOLDERS_A_PACKAGE = 50;
/** Troupe's index leaves out a folder that changed in the last two seconds. */
const SETTLING_MS = 2500;

/** An epics document. The stories are brief, so that 100,000 stay below the limit for a text file. */
export function epics(stories: number): string {
  return Array.from({ length: stories }, (_, index) => {
    const [epic, story] = storyNumber(index);
    return `${story === 1 ? `## Epic ${epic}: Orders in region ${epic}\n\n` : ""}\
### Story ${epic}.${story}: Export report ${index + 1} as a spreadsheet

As a buyer, I want my orders in one file, so that I can file my taxes.

**Given** some orders **When** I export them **Then** each has a row

`;
  }).join("");
}

/** Writes a finished spec for each story of {@linkcode epics}, and returns the last story's number. */
export function writeSpecs(folder: string, stories: number): string {
  for (let index = 0; index < stories; index++) {
    const text = `---\ntitle: Export report ${index + 1}\nstatus: done\n---\n\n## Code Map\n\n- \`src/export.ts\`\n`;
    Deno.writeTextFileSync(join(folder, `spec-${storyNumber(index).join("-")}-export-report.md`), text);
  }
  return storyNumber(stories - 1).join(".");
}

function storyNumber(index: number): [epic: number, story: number] {
  return [Math.floor(index / STORIES_AN_EPIC) + 1, index % STORIES_AN_EPIC + 1];
}

/** A source tree of empty files, none of them ignored. */
export function plantTree(root: string, files: number): void {
  for (let index = 0; index * FILES_A_FOLDER < files; index++) {
    const folder = join(root, `package-${Math.floor(index / FOLDERS_A_PACKAGE)}`, "src", `part-${index}`);
    Deno.mkdirSync(folder, { recursive: true });
    for (let file = 0; file < FILES_A_FOLDER; file++) Deno.createSync(join(folder, `file-${file}.ts`)).close();
  }
  if (files) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SETTLING_MS);
}
