// deno task pack: makes the npm tarball, as `npm pack` does, on a machine that may have no Node.
import { dirname, resolve } from "node:path";
import { command, main, option } from "../mod.ts";
import { createTempFolder } from "../src/release/build/temp_folder.ts";
import { runSteps } from "../src/toolbelt/mod.ts";
import { writePackage } from "./build/package.ts";

await main(command({
  name: "deno task pack",
  description: "Make the npm tarball",
  envPrefix: false,
  self: false,
  options: { output: option.path({ short: "o", default: "dist/belt.tgz" }) },

  async run({ output }, context) {
    using work = createTempFolder();
    await writePackage(`${work.path}/package`);

    Deno.mkdirSync(dirname(resolve(output)), { recursive: true });
    await runSteps(context, [{ run: ["tar", "-czf", output, "-C", work.path, "package"] }]);
  },
}));
