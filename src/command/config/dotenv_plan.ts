import { resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import type { CommandDefinition } from "../command.ts";

/** What the forms of the `dotenv` setting come to. */
export interface DotenvPlan {
  /** In full; a later file wins. */
  readonly paths: readonly string[];
  /** Whether the author listed the files, or `.env` is read by default. */
  readonly isNamed: boolean;
  /** Whether steps get the variables, if the author has said. They do by default. */
  readonly export?: boolean;
}

type Setting = CommandDefinition["dotenv"];

function longForm(setting: Setting): { readonly files?: readonly string[]; readonly export?: boolean } {
  if (setting === true) return {};
  if (!setting) return { files: [] };
  return Array.isArray(setting) ? { files: setting } : setting as object;
}

export function dotenvPlan(
  host: Host,
  { dotenv, folder = "." }: Pick<CommandDefinition, "dotenv" | "folder">,
): DotenvPlan {
  const setting = longForm(dotenv);
  return {
    paths: (setting.files ?? [".env"]).map((file) => resolvePath(host.cwd(), folder, file)),
    isNamed: setting.files !== undefined,
    export: setting.export,
  };
}
