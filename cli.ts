/**
 * The `belt` command: runs a `toolbelt.yaml`, and gives shell scripts prompts and progress.
 *
 * @module
 */
import { belt } from "./src/cli/belt.ts";
import { main } from "./src/command/main.ts";

if (import.meta.main) await main(belt);
