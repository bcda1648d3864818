import { type Field, longFlag, type Spec, takesValue } from "../../options/spec.ts";

const SPECS = {
  help: { type: "boolean", short: "h", description: "Show this help" },
  version: { type: "boolean", description: "Show the version" },
  yes: { type: "boolean", short: "y", description: "Take defaults and pass confirmations" },
  noInput: { type: "boolean", long: "no-input", description: "Never ask" },
  interactive: { type: "boolean", description: "Ask for everything that no flag gives" },
  answers: { type: "path", placeholder: "FILE", description: "Read values from JSON, YAML or TOML; - is stdin" },
  preset: { type: "text", placeholder: "NAME", description: "Use saved values" },
  savePreset: { type: "text", long: "save-preset", placeholder: "NAME", description: "Save the values of this run" },
  print: { type: "select", choices: ["json", "yaml", "env", "sh"], description: "Print the values and stop" },
  dryRun: { type: "boolean", long: "dry-run", description: "Show what would run, and where each value came from" },
  verbose: { type: "boolean", description: "Show all output" },
} satisfies Record<string, Omit<Spec, "rules">>;

/** What the built-in flags said. */
export type Builtins = {
  readonly [Name in keyof typeof SPECS]?: Name extends "print" ? "json" | "yaml" | "env" | "sh"
    : typeof SPECS[Name]["type"] extends "boolean" ? boolean
    : string;
};

/** Whether a long flag, without its dashes, is one of the built-in ones. */
export function isBuiltinFlag(long: string): boolean {
  return builtinFields([]).some((field) => longFlag(field) === long);
}

/** The built-in flags that a command's own options leave free. */
export function builtinFields(own: readonly Field[]): Field[] {
  const flagged = own.filter(({ spec }) => takesValue(spec));
  const taken = new Set(flagged.flatMap((field) => [
    longFlag(field),
    field.spec.short,
    field.spec.type === "boolean" && `no-${longFlag(field)}`,
  ]));
  return Object.entries<Omit<Spec, "rules">>(SPECS)
    .map(([name, spec]): Field => ({
      name,
      spec: { ...spec, rules: [], short: taken.has(spec.short) ? undefined : spec.short },
    }))
    .filter((field) => !taken.has(longFlag(field)));
}
