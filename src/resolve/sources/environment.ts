import { envVariableName } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { Lookup, Source, SourceInputs } from "./source.ts";

/** The variables of the process. */
export const environmentSource: Source = {
  pathsStartAt: "cwd",
  isSupplied: true,
  needsRepeating: false,
  isVariable: true,
  failsEarly: false,

  open: ({ host, envPrefix }) => [variablesLookup(host, envPrefix)],
};

export function variablesLookup(variables: Pick<Host, "env">, prefix: string | undefined): Lookup {
  return (field) => {
    const name = envVariableName(field, prefix);
    if (!name) return undefined;

    const raw = variables.env(name);
    return raw === undefined ? undefined : { raw, from: name };
  };
}

/** A hint for the error about missing values, if a variable that might hold one could not be read. */
export function unreadEnv(
  { host, fields }: Pick<SourceInputs, "host" | "fields">,
  prefix: string | undefined,
): string[] {
  function isDenied(field: Field): boolean {
    const name = envVariableName(field, prefix);

    return name ? !host.may("env", name) : false;
  }

  return fields.some(isDenied) ? ["Environment variables were not read: that needs --allow-env."] : [];
}
