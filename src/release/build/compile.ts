// The usual kind of executable, made by `deno compile`.
import { executableName } from "../targets.ts";
import type { Builder } from "./deno.ts";
import { IMPORT_MAP, listDenoFlags, type Stage } from "./stage.ts";
import { createTempFolder } from "./temp_folder.ts";

function downloadHint(stderr: string): string | undefined {
  // The lines before the error report progress, and mention a download that went well too.
  const error = stderr.slice(stderr.search(/^error/m));
  if (!/denort|download/i.test(error)) return undefined;

  return "deno compile could not download its runtime. For Linux and macOS, --offline packs Deno itself instead.";
}

/** The files that `deno compile` is not told of in any other way. */
function listIncludes({ items, entry }: Stage): string[] {
  const files = [...items].filter(([, item]) => item.bytes).map(([path]) => path);

  return files.filter((path) => path !== entry && path !== IMPORT_MAP);
}

/** Runs `deno compile` on the stage alone. No config or lock file is in sight, so no unused package is embedded. */
export async function compileExecutable(stage: Stage, builder: Builder, target: string): Promise<Uint8Array> {
  using input = createTempFolder(stage.items);
  using outputFolder = createTempFolder();
  const output = executableName(`${outputFolder.path}/${stage.name}`, target);

  const args = [
    "compile",
    ...listDenoFlags(stage),
    "--no-check",
    `--import-map=${IMPORT_MAP}`,
    ...listIncludes(stage).map((path) => `--include=${path}`),
    `--target=${target}`,
    `--output=${output}`,
    stage.entry,
  ];
  await builder.run(args, { cwd: input.path, failure: `Cannot compile for ${target}`, hint: downloadHint });

  return await Deno.readFile(output);
}
