// deno task build: bundles the package into lib/. docs/architecture.md describes the build.
import { command, main, option } from "../mod.ts";
import { writeFolder } from "./build/files.ts";
import { buildLibrary } from "./build/library.ts";
import { writePackage } from "./build/package.ts";
import { ROOT } from "./build/project.ts";
import { buildRuntime } from "./build/runtime.ts";

await main(command({
  name: "deno task build",
  description: "Bundle the package into lib/",
  envPrefix: false,
  self: false,
  options: {
    output: option.path({ short: "o", description: "Write a whole package, ready to install, in this folder instead" }),
    runtime: option.path({
      description: "Write only what an executable holds, in this folder",
      conflicts: ["output"],
    }),
  },

  async run({ output, runtime }) {
    if (runtime !== undefined) return writeFolder(runtime, await buildRuntime());
    if (output !== undefined) return await writePackage(output);

    writeFolder(`${ROOT}/lib`, await buildLibrary(), { replace: true });
  },
}));
