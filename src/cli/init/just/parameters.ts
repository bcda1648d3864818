// Turns the parameters of a recipe into options, and into the arguments that hand their values to just.
import { type ImportedOption, literal } from "../importer.ts";
import type { Attribute, Parameter } from "./parser.ts";

export interface Signature {
  readonly options: Map<string, ImportedOption>;
  readonly args: readonly string[];
  readonly takesRest: boolean;
}

/** What `[arg("name", …)]` says of a parameter. */
type Keywords = Attribute["keywords"];

/** A variadic parameter with such a name stands for another program's command line, which may start with a flag. */
const COMMAND_LINE_NAME = /(args|arguments|flags|options|opts|params|rest)$/i;

export function toSignature(parameters: readonly Parameter[], attributes: readonly Attribute[]): Signature {
  const options = new Map<string, ImportedOption>();
  const flags: string[] = [];
  const positionals: string[] = [];
  let takesRest = false;
  let omissible: string | undefined;

  for (const parameter of parameters) {
    const { name, variadic } = parameter;
    const keywords = attributes.find((each) => each.name === "arg" && each.value === name)?.keywords ?? new Map();

    if (keywords.has("long") || keywords.has("short")) {
      options.set(name, toFlagOption(parameter, keywords));
      flags.push(`{{${name} | flag}}`);
      continue;
    }

    if (variadic) takesRest = true;
    if (variadic && COMMAND_LINE_NAME.test(name)) continue;

    const option = toPositionalOption(parameter, keywords, omissible);
    const isOmissible = !variadic && !option.required && option.default === undefined;
    if (isOmissible) omissible = name;

    options.set(name, option);
    positionals.push(isOmissible ? `{{${name} | optional}}` : `{{${name}}}`);
  }

  // Only a recipe that has flags takes `--` for their end. Any other would take it for a value.
  const needsSeparator = flags.length > 0 && (positionals.length > 0 || takesRest);
  const args = needsSeparator ? [...flags, "--", ...positionals] : [...flags, ...positionals];

  return { options, args, takesRest };
}

/**
 * A default that only just can work out is left to it, by giving no argument. A later value would then slip into the
 * gap, so it `needs` the `omissible` parameter before it, and its own default is left to just too.
 */
function toPositionalOption(parameter: Parameter, keywords: Keywords, omissible: string | undefined): ImportedOption {
  const description = describe(parameter, keywords);
  const required = isRequired(parameter) || undefined;

  if (parameter.variadic) return { type: "list", positional: true, required, needs: omissible, description };
  if (required) return { positional: true, required, description };

  const value = parameter.default?.value;
  if (value !== undefined && !omissible) {
    return { positional: true, default: literal(value), description: keywords.get("help") };
  }

  // An empty value would leave a gap too.
  return { positional: true, min: 1, needs: omissible, description };
}

function toFlagOption(parameter: Parameter, keywords: Keywords): ImportedOption {
  const long = keywords.has("long") && (keywords.get("long") ?? parameter.name);
  const short = keywords.has("short") ? keywords.get("short") ?? parameter.name[0] : undefined;

  const isSwitch = keywords.has("value") || keywords.has("flag");
  if (isSwitch) return { type: "boolean", long, short, description: keywords.get("help") };

  return {
    type: parameter.variadic || keywords.has("multiple") ? "list" : undefined,
    required: isRequired(parameter) || undefined,
    long,
    short,
    description: describe(parameter, keywords),
  };
}

function isRequired(parameter: Parameter): boolean {
  return parameter.default === undefined && parameter.variadic !== "*";
}

/** The help line of a parameter whose default stays in the justfile. */
function describe(parameter: Parameter, keywords: Keywords): string | undefined {
  const help = keywords.get("help");
  if (!parameter.default) return help;

  const { written } = parameter.default;
  return help ? `${help}; by default ${written}` : `By default ${written}`;
}
