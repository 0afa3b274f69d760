import { assertEquals } from "@std/assert";
import { readTouches, touchesOverlap } from "../../../src/sprint/dependencies/touches.ts";

Deno.test("a Touches line is read without its remarks", () => {
  const lines = [
    ["`src/a/`, `src/b.ts` (new, and `Lamp`)", ["src/a/", "src/b.ts"]],
    ["src/{a,b}/*.ts; docs/a.md - the manual.", ["src/{a,b}/*.ts", "docs/a.md"]],
    ["`app/(shop)/my page.tsx` and the Booking form", ["app/(shop)/my page.tsx", "the Booking form"]],
    ["app/(shop)/page.tsx, new src/a.ts", ["app/(shop)/page.tsx", "src/a.ts"]],
    ["API (`src/api/`)", ["API", "src/api/"]],
    ["None.", []],
  ];
  assertEquals(lines.map(([line]) => [line, readTouches(line)]), lines);
});

Deno.test("two entries overlap when they may name one file", () => {
  const pairs = [
    ["src/a.ts", "./SRC\\a.ts", true],
    ["src/a.ts", "src/b.ts", false],
    ["src/", "src/a/b.ts", true],
    ["src/book", "src/bookings/a.ts", false],
    [".", "docs/a.md", true],
    ["src/*.ts", "src/a.ts", true],
    ["src/*.ts", "src/a.css", false],
    ["src/*.ts", "src/*.css", false],
    ["src/a*", "src/*b", true],
    ["src/**/*.ts", "src/a/", true],
    ["src/**/*.ts", "src/a/b.css", false],
    ["src/**", "docs/a.md", false],
    ["src/{a,b}/x.ts", "src/b/", true],
    ["src/{a,b}/x.ts", "src/c/", false],
    ["app/[id]/page.tsx", "app/[id]/", true],
    ["*.sql", "db/001.sql", true],
    ["the Booking form", "booking form", true],
    ["Booking form", "src/ui/BookingForm.tsx", true],
    ["bookings", "src/bookings/", true],
    ["Booking form", "Login form", false],
    ["README.md", "package.json", false],
  ];
  const overlap = (a, b) => touchesOverlap([a], [b]) !== undefined;
  assertEquals(pairs.map(([a, b]) => [a, b, overlap(a, b)]), pairs);
  assertEquals(pairs.map(([a, b]) => [a, b, overlap(b, a)]), pairs);
});
