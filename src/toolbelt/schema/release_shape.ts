// The `release` key: where `self upgrade` looks.
import * as s from "./shape.ts";

const variableName = s.matching(/^[A-Za-z_]\w*$/, "the name of a variable, such as SHOP_TOKEN");

const address = s.mapped(s.text, (url) => ({ url }));

const settings = s.object({
  url: [s.text, "The address of the release manifest"],
  tokenEnv: [variableName, "The environment variable with a bearer token for that URL"],
}, ["url"]);

export const release = s.either(address, settings);
