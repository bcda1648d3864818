import { command, option } from "@toolbelt/belt";
import { runSteps } from "@toolbelt/belt/runner";

const announce = command({ options: { text: option.text() }, run: ({ text }) => console.log(text) });

const release = command({
  options: { tag: option.text({ required: true }) },
  dryRun: true,
  async run({ tag }, context) {
    const { commit } = await runSteps(context, [{ run: "echo commit-of-{{tag}}", capture: "commit" }]);
    await context.call("announce", { text: `${tag} is ${commit}` });
  },
});

export default command({ name: "shop", commands: { announce, release } });
