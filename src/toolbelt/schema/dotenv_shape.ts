// The `dotenv` key, at the top of a file and on a command.
import type { Scalar } from "../../files/formats/document.ts";
import * as s from "./shape.ts";

/** What all the ways of writing it come to. With no `files`, it stands for `.env`. */
export interface DotenvData {
  readonly files?: readonly Scalar[];
  readonly export?: boolean;
}

const fileList = s.mapped(s.listOf(s.located), (files): DotenvData => ({ files }));

const fileOrSwitch = s.mapped(s.booleanOrText, (value, node): DotenvData => {
  if (value === true) return {};

  return { files: value === false ? [] : [node as Scalar] };
});

const settings = s.mapped(
  s.object({
    files: [s.oneOrMany(s.located), "The files to read; at the top, .env by default"],
    export: [s.boolean, "false reads them for options and {{env.NAME}}, and does not pass them to steps"],
  }),
  ({ node: _, ...data }): DotenvData => data,
);

export const dotenv: s.Shape<DotenvData> = s.either(fileList, fileOrSwitch, settings);
