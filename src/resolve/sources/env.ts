import { inDecimalFor } from "../../options/scalars.ts";
import type { Answers } from "../../options/settings.ts";
import { variableOf } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import type { Origin, Plan, ValueSource } from "../plan.ts";

export function envSource(host: Pick<Host, "env">, prefix: string | undefined): ValueSource {
  return (field) => {
    const name = variableOf(field, prefix);
    const raw = name && host.env(name);
    return name && raw !== undefined ? { raw, origin: "env", from: name } : undefined;
  };
}

/** Values that code passes. A follow-up answer may be nested, as it is in a result. */
export function valuesSource(values: Answers, origin: Origin): ValueSource {
  const at = (data: unknown, key: string) => data && Object.hasOwn(data, key) ? (data as Answers)[key] : undefined;
  return ({ name, spec }) => {
    // A toolbelt's `with` arrives here as the text of its file.
    const raw = inDecimalFor(spec, at(values, name) ?? spec.partOf?.reduce(at, values));
    return raw === undefined || raw === null ? undefined : { raw, origin, from: `The value for "${name}"` };
  };
}

export function unreadEnv({ host, fields }: Pick<Plan, "host" | "fields">, prefix: string | undefined): string[] {
  const denied = fields.some((field) => variableOf(field, prefix) && !host.may("env", variableOf(field, prefix)));
  return denied ? ["Environment variables were not read: that needs --allow-env."] : [];
}
