// Asks the questions at which letters are also keys, and prints the answers as JSON.
import { option, wizard } from "@toolbelt/belt";
import { cliffyPrompter } from "../../mod.ts";

const answers = await wizard({
  name: option.text(),
  wipe: option.boolean({ yes: "Proceed", no: "Abort", default: true }),
  stage: option.select(["production", "staging", "dev"], { required: true }),
  parts: option.multiselect(["web", "api", "db"]),
  size: option.select(["S", "M", "L"], { required: true }),
}, { prompter: cliffyPrompter });

console.log(JSON.stringify(Object.values(answers)));
