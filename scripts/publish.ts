// deno task publish: builds the package and publishes that to JSR. Arguments go to `deno publish`.
import { command, main } from "../mod.ts";
import { createTempFolder } from "../src/release/build/temp_folder.ts";
import { runSteps } from "../src/toolbelt/mod.ts";
import { writePackage } from "./build/package.ts";

await main(command({
  name: "deno task publish",
  description: "Publish the built package to JSR",
  envPrefix: false,
  self: false,
  builtins: { dryRun: false },
  passthrough: "rest",

  async run(_, context) {
    using work = createTempFolder();
    await writePackage(work.path, "jsr");

    await runSteps(context, [{ run: [Deno.execPath(), "publish", ...context.rest], cwd: work.path }]);
  },
}));
