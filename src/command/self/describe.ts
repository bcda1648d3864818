import { toItems, tokenOf, writtenDefault } from "../../options/choices.ts";
import { type Field, flagOf, hasFlag, takesValue, variableOf } from "../../options/spec.ts";
import { writeResult } from "../../output/result.ts";
import { type Command, command } from "../command.ts";
import { allNodes, envPrefixOf, type Program } from "../tree.ts";

function describeOption(field: Field, prefix: string | undefined): object {
  const { type, short, description, min, max, deprecated, choices, message, needs, conflicts } = field.spec;
  const items = typeof choices === "object" ? toItems(choices).filter((item) => !item.separator) : undefined;
  return {
    name: field.name,
    type,
    flag: hasFlag(field) ? flagOf(field) : undefined,
    short,
    env: variableOf(field, prefix),
    description: description ?? (typeof message === "string" ? message : undefined),
    required: Boolean(field.spec.required),
    positional: Boolean(field.spec.positional),
    conditional: Boolean(field.spec.when),
    hidden: Boolean(field.spec.hidden),
    default: type === "secret" ? undefined : writtenDefault(field.spec),
    choices: items?.map((item) => ({ value: tokenOf(item), label: item.label, disabled: item.disabled })),
    min,
    max,
    deprecated,
    needs,
    conflicts,
  };
}

export function describeCommand(program: Program): Command {
  return command({
    async run(_, { host }) {
      const commands = (await allNodes(program)).map((place) => ({
        path: place.path,
        description: place.definition.description,
        aliases: place.definition.aliases ?? [],
        hidden: Boolean(place.definition.hidden),
        options: place.fields.filter(({ spec }) => takesValue(spec)).map((field) =>
          describeOption(field, envPrefixOf(program, place))
        ),
      }));
      const { name, root: { definition: { version } } } = program;
      writeResult(host, `${JSON.stringify({ format: 1, name, version, commands }, null, 2)}\n`);
    },
  });
}
