import { resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import type { CommandDefinition } from "../command.ts";

/** What the forms of the `dotenv` setting come to. */
export interface DotenvPlan {
  /** Full paths. A later file wins. */
  readonly paths: readonly string[];
  /** Whether the author listed the files. Otherwise `.env` is read by default. */
  readonly isNamed: boolean;
  /** Whether steps get the variables, if the author has said. They do by default. */
  readonly export?: boolean;
}

interface LongForm {
  readonly files?: readonly string[];
  readonly export?: boolean;
}

function toLongForm(setting: CommandDefinition["dotenv"]): LongForm {
  if (setting === true) return {};
  if (!setting) return { files: [] };
  if (Array.isArray(setting)) return { files: setting };

  // `Array.isArray` does not rule out a readonly array for the compiler.
  return setting as LongForm;
}

/** Works out which dotenv files a root command reads. They need not exist. */
export function planDotenv(host: Host, definition: Pick<CommandDefinition, "dotenv" | "folder">): DotenvPlan {
  const { folder = "." } = definition;
  const setting = toLongForm(definition.dotenv);
  const files = setting.files ?? [".env"];

  return {
    paths: files.map((file) => resolvePath(host.cwd(), folder, file)),
    isNamed: setting.files !== undefined,
    export: setting.export,
  };
}
