// Sets up a project: branches, follow-up questions, a page, a review and an output file.
//
//   deno run -A examples/setup.ts
//   deno run -A examples/setup.ts --name shop --kind cli --no-input
import { command, main, option, questions } from "@toolbelt/belt";

const FRAMEWORKS = { web: ["fresh", "astro"], api: ["hono", "oak"] };

const project = questions()
  .ask(
    "name",
    option.text({ message: "Project name", required: true, placeholder: "my-app", group: "Project" })
      .validate((name) => /^[a-z][a-z\d-]*$/.test(name) ? undefined : "Use lower-case letters, digits and dashes"),
  )
  .ask(
    "kind",
    option.select({ web: "Web site", api: "HTTP API", cli: "Command-line tool" }, {
      message: "What kind of project?",
      required: true,
      group: "Project",
    }),
    { routes: { cli: "binary" } },
  )
  .ask("framework", option.select([], { message: "Framework", required: true, group: "Server" }), {
    choices: ({ kind }) => kind === "api" ? FRAMEWORKS.api : FRAMEWORKS.web,
  })
  .ask(
    "stores",
    option.multiselect({ postgres: "PostgreSQL", redis: "Redis" }, {
      message: "Data stores",
      default: [],
      ask: true,
      group: "Server",
    }),
  )
  .each("connections", "stores", (store) => ({
    port: option.integer({ message: "Port", default: store === "redis" ? 6379 : 5432, ask: true, page: "Connection" }),
    password: option.secret({ message: "Password", required: true, page: "Connection" }),
  }))
  .ask("binary", option.text({ message: "Name of the executable", ask: true, group: "Tool" }), {
    when: ({ kind }) => kind === "cli",
    default: ({ name }) => name,
  })
  .ask(
    "license",
    option.select(["MIT", "Apache-2.0", "none"], {
      message: "Licence",
      default: "MIT",
      ask: true,
      remember: true,
      group: "Publishing",
    }),
  );

const setup = command({
  name: "setup",
  description: "Describe a new project in NAME.json",
  options: project,
  header: true,
  review: true,
  output: { path: ({ name }) => `${name}.json` },
  async run({ name }, context) {
    (await context.output()).success(`Wrote ${name}.json`);
  },
});

if (import.meta.main) await main(setup);
