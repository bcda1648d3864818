// deno task compile: builds belt for this machine, or for the targets named.
import { command, main, option } from "../mod.ts";
import { BUILD_OPTIONS } from "../src/cli/self/build.ts";
import { RUNTIME } from "../src/cli/launch.ts";
import { build } from "../src/release/build/build.ts";

await main(command({
  name: "deno task compile",
  description: "Build the belt executable",
  envPrefix: false,
  self: false,
  options: { output: option.path({ short: "o", default: "dist/belt" }), ...BUILD_OPTIONS },
  run: ({ output, target: targets, offline }, context) =>
    build(context, { name: "belt", version: RUNTIME.version }, { runtime: RUNTIME, output, targets, offline }),
}));
