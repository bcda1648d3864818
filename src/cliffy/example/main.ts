// A toolbelt file as a Cliffy program. Try: deno task example add
import { CompletionsCommand } from "@cliffy/command/completions";
import { command, main } from "@toolbelt/belt";
import { loadToolbelt } from "@toolbelt/belt/runner";
import { toCliffy } from "../mod.ts";

// Under `main`, a mistake in the file is a message and not a stack trace.
await main(async () => {
  const { definition } = await loadToolbelt(`${import.meta.dirname}/toolbelt.yaml`);
  // Steps would run beside the file, and in an executable that folder is not on disk.
  const notes = command({ ...definition, folder: Deno.cwd() });
  await toCliffy(notes).command("completions", new CompletionsCommand()).parse();
});
