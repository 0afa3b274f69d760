import { type Lab, SKILLS } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { compareCalls, type HelperCall } from "./twins.ts";

const EXTRAS = [
  { code: "c", category: "new", method_name: "two", technique_name: "two", description: " again " },
  { method_name: "Fifty", technique_name: "Fifty", num: 50, detail: "one.md" },
  { method_name: "fifty", technique_name: "fifty", category: "late", output_pattern: "a → b" },
  { method_name: "点", technique_name: "点" },
];

const FILES = {
  "small.csv": "num,category,method_name,technique_name,description,output_pattern,detail\r\n" +
    '1,soil,One,One," Dig, then ""rake"" ",a → b,one.md\r\n7,Water,Two,Two,Pour,,gone.md\r\n' +
    "3,water,Three,Three,Mist,c,\r\n,soil,Four,Four,Sift\r\n",
  "one.md": "\nDeep é\r\nand wide\n\n",
  "extra.json": JSON.stringify(EXTRAS),
  "object.json": "{}",
};

/** A draw is compared where it has one outcome. */
const SHARED_CALLS: HelperCall[] = [
  [0, "categories"],
  [0, "list --all"],
  [0, "--json list --all"],
  [0, "--file small.csv --json categories"],
  [0, "--file small.csv list --category WATER --category nowhere"],
  [0, "--file small.csv list --category nowhere"],
  [0, "--file small.csv list --all --category soil"],
  [0, "--file small.csv show one ' TWO ' nothing three one"],
  [0, "--file=small.csv --json show one two"],
  [0, "--file small.csv --extra extra.json --json list --all"],
  [0, "--file small.csv --extra extra.json categories"],
  [0, "--file small.csv --extra extra.json show two 点"],
  [0, "--file small.csv --extra extra.json random -n 9 --category late"],
  [0, "--file small.csv random -n 0"],
  [0, "--file small.csv random -n -1"],
  [0, "--help"],
  [0, "show -h"],
  [1, "show nothing"],
  [1, "--json random --category nowhere"],
  [2, "list"],
  [2, "show"],
  [2, "random -n many"],
  [2, "categories --json"],
  [2, "--file nowhere.csv categories"],
  [2, "--extra nowhere.json categories"],
  [2, "--extra small.csv categories"],
  [2, "--extra object.json categories"],
  [2, ""],
];

export async function compareLibraries(lab: Lab, tally: Tally): Promise<void> {
  const folders: [string, string] = [lab.folder(FILES), lab.folder(FILES)];
  await compareCalls(lab, tally, { script: `${SKILLS}/bmad-advanced-elicitation/scripts/pick_methods.py`, folders }, [
    ...SHARED_CALLS,
    [0, "show 1 71 07"],
    [0, `--file small.csv --extra '${FILES["extra.json"]}' show 7 50 51 52`],
    [0, "--file small.csv random -n 5 --spread --exclude ONE --exclude two --exclude Four --exclude 3"],
    [1, "--file small.csv random --category soil --exclude one --exclude four"],
    [2, "--extra [1] categories"],
    [2, "--extra [ categories"],
  ]);
  await compareCalls(lab, tally, { script: `${SKILLS}/bmad-brainstorming/scripts/brain.py`, folders }, [
    ...SHARED_CALLS,
    [0, "html --out pages/all.html"],
    [0, "--file small.csv --extra extra.json html --out small.html"],
    [2, "html"],
    [2, "random --spread"],
  ]);
}
