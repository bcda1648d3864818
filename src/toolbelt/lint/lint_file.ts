// The lint rules that look at a whole file. Those for one option, step or condition run while that is compiled.
import type { Node } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import type { FileData } from "../schema/file_shape.ts";
import { findIneffectiveKeys } from "./ineffective_keys.ts";
import { findUnfilledPlaceholders } from "./unfilled.ts";

interface LintSettings {
  /** All that a template of the file could name. */
  readonly templateNames: ReadonlySet<string>;
  /** A program may make the file a subcommand. */
  readonly mayBeMounted: boolean;
}

/** The warnings about a file that has no mistake. `data` is what the schema has read from `tree`. */
export function lintFile(tree: Node, data: FileData, { templateNames, mayBeMounted }: LintSettings): Problem[] {
  return [...findUnfilledPlaceholders(tree, data, templateNames), ...findIneffectiveKeys(data, mayBeMounted)];
}
