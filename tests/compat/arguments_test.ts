import { assertEquals } from "@std/assert";
import { parseArguments } from "../../src/compat/arguments.ts";
import { property } from "../helpers/random.ts";

property("a value comes through each spelling of its flag as it is", 300, (random) => {
  const values = random.list(1, 4, () => random.text());
  const words = values.flatMap((value) =>
    random.pick([
      [`--key=${value}`],
      [`--ke=${value}`],
      [`-k=${value}`],
      ...value.startsWith("-") && !value.includes(" ") ? [] : [["--key", value], ["-k", value]],
      ...value === "" || value.startsWith("=") ? [] : [[`-k${value}`]],
    ])
  );
  assertEquals(parseArguments(words, [{ name: "key", short: "k" }, { name: "kind" }]).values("key"), values);
});
