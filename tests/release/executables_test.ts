// Tests of built executables, in one process so that each is built once. "deno task smoke FILE" runs them on any belt
// executable. With no file, an offline one is built first.
import "./suites/smoke.ts";
import "./suites/team.ts";
import "./suites/upgrade.ts";
import "./suites/offline.ts";
