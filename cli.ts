/**
 * The `belt` command: runs a `toolbelt.yaml`, and gives shell scripts prompts and progress.
 *
 * @module
 */
import { startBelt } from "./src/cli/belt.ts";

if (import.meta.main) await startBelt();
