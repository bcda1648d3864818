import { type Command, command } from "../../command/command.ts";
import { writeResult } from "../../output/result.ts";
import { toolbeltFile } from "../../toolbelt/schema/file_shape.ts";
import { jsonSchema } from "../../toolbelt/schema/shape.ts";

/** `belt self schema`. */
export function schemaCommand(): Command {
  return command({
    run(_, { host }) {
      const schema = jsonSchema(toolbeltFile, "Toolbelt file");
      writeResult(host, `${JSON.stringify(schema, null, 2)}\n`);
    },
  });
}
