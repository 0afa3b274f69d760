// `deno task` starts in the checkout; Troupe must start where the user stands.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
await import("../src/main.ts");
