// An existing Cliffy program, with toolbelt commands mounted in it.
import { Command } from "@cliffy/command";
import { command, FailedError, option } from "@toolbelt/belt";
import { toCliffy } from "../../mod.ts";

const deploy = command({
  name: "deploy",
  description: "Deploy the shop",
  options: {
    target: option.select(["staging", "prod"], { short: "t", required: true, message: "Deploy where?" }),
    replicas: option.integer({ default: 2, min: 1 }),
    token: option.secret({ required: true, message: "Token", min: 4 }),
    key: option.secret({ default: "built-in-key", description: "Signs\x1b]0;title\x07 it\x1b[2J" }),
  },
  run({ target, replicas, token }) {
    if (replicas === 13) throw new FailedError("Unlucky", { status: 7, hint: "Pick another number." });
    console.log(JSON.stringify({ target, replicas, length: token.length }));
  },
});

await new Command()
  .name("shop")
  .command("status", "A command of Cliffy's own").action(() => console.log("Open"))
  .command("deploy", toCliffy(deploy))
  .parse();
