// Runs the toolbelt file of the working folder.
import { loadToolbelt } from "@toolbelt/belt/runner";
import { toCliffy } from "../../mod.ts";

await toCliffy(await loadToolbelt("toolbelt.yaml")).parse();
