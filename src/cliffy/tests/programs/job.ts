// Asks for counts, maps and durations under Cliffy, and prints the values as JSON.
import { command, option } from "@toolbelt/belt";
import { toCliffy } from "../../mod.ts";

await toCliffy(command({
  name: "job",
  help: { after: "Ask in the ops channel.", render: (_, text) => `JOBS\n${text}` },
  commands: { list: command({ run() {} }) },
  options: {
    level: option.count({ ask: true, message: "Level" }),
    labels: option.map({ required: true, message: "Labels" }),
    limit: option.duration({ required: true, max: "5m", message: "Limit" }),
    env: option.map({ ask: true, default: { A: "1", B: "2" }, message: "Env" }),
    wait: option.duration({ ask: true, default: 90_000, message: "Wait" }),
    tags: option.map({ ask: true, initial: { x: "a,b" }, message: "Tags" }),
    pause: option.duration({ ask: true, initial: 1500, message: "Pause" }),
    serial: option.boolean({ ask: true, implies: { jobs: 1 }, message: "Serial" }),
    jobs: option.integer({ required: true }),
  },
  run: (values) => console.log(JSON.stringify(values)),
})).parse();
