// deno task pack: makes the npm tarball. It is that of `deno pack`, with the modules that start a program merged.
import { command, main, option } from "../mod.ts";
import { runSteps } from "../src/toolbelt/mod.ts";
import { resolvePath } from "../src/files/paths.ts";
import { findDeno } from "../src/release/build/deno.ts";
import { createTempFolder } from "../src/release/build/temp_folder.ts";
import { mergeModules } from "./pack/merge_modules.ts";

/** What every program loads, and what its first prompt adds. */
const GROUPS = [
  { output: "merged_library.js", roots: ["src/command/library.js"] },
  { output: "merged_prompts.js", roots: ["src/wizard/prompting/session.js", "src/prompts/rich/rich_prompter.js"] },
];

await main(command({
  name: "deno task pack",
  description: "Make the library's npm tarball",
  envPrefix: false,
  self: false,
  options: { output: option.path({ short: "o", default: "dist/belt.tgz" }) },

  async run({ output }, context) {
    const builder = await findDeno(undefined);
    using work = createTempFolder();

    const plain = `${work.path}/plain.tgz`;
    await builder.run(["pack", "--quiet", "--allow-dirty", `--output=${plain}`], { failure: "Cannot pack" });
    await runSteps(context, [{ run: ["tar", "-xzf", plain, "-C", work.path] }]);

    const unpacked = { folder: `${work.path}/package`, mergedFiles: [] };
    for (const group of GROUPS) await mergeModules(builder, unpacked, group);

    Deno.mkdirSync(resolvePath(Deno.cwd(), output, ".."), { recursive: true });
    await runSteps(context, [{ run: ["tar", "-czf", output, "-C", work.path, "package"] }]);
  },
}));
