// The code of belt that every executable holds.
import { COLD_FILE, NOTICES_FILE, RUNTIME_MODULE } from "../../src/release/build/runtime_files.ts";
import { bundle, type Group, toBuiltPath } from "./bundle.ts";
import { compileEagerly } from "./eager.ts";
import type { Files } from "./files.ts";
import { link } from "./link.ts";
import { trainRuntime } from "./training.ts";

const ENTRY = "src/cli/launch.ts";

/** What a command of plain steps, help and completion load. A file that is missing here costs only time. */
const HOT: Group = {
  name: "hot",
  roots:
    /^src\/(cli\/(launch|run_belt)|toolbelt\/(load\/(find|load)|run\/run_steps)|command\/(help\/render_help|self\/(mod|complete)))\.ts$/,
};

export async function buildRuntime(): Promise<Files> {
  const bundled = await bundle({ entries: [ENTRY], groups: [HOT], chunkFolder: "" });
  const { module, cold } = link(bundled.files, toBuiltPath(ENTRY));

  const files = new Map([[RUNTIME_MODULE, module], [COLD_FILE, cold], [NOTICES_FILE, bundled.notices]]);
  await compileEagerly(files, [RUNTIME_MODULE], trainRuntime);

  return files;
}
