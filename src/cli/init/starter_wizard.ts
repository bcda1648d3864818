// The command that `self init --wizard` writes. It shows each part of a wizard once, and changes nothing when it is run.

export const WIZARD_NAME = "setup";
export const WIZARD_OPTION_NAMES: readonly string[] = ["project", "kind", "port", "git"];

/** The keys of the command, as lines of YAML. */
export const STARTER_WIZARD = `\
description: A first wizard. Esc goes back, and every question is also a flag
review: true
options:
  project: { required: true, message: "What is the project called?", placeholder: my-app }
  kind: { choices: [web, cli, library], required: true, message: "What kind is it?" }
  port:
    type: integer
    message: Which port does {{project}} listen on?
    default: 8080
    min: 1
    max: 65535
    ask: true # without it, an option that has a default is not asked for
    when: { field: kind, equals: web }
  git: { type: boolean, message: "Start a Git repository?", default: true, ask: true }
steps:
  - print: "{{project}} is a {{kind}} project"
    box: { title: Ready }
  - print: It listens on port {{port}}
    when: { field: kind, equals: web }
  - print: "Next: git init {{project}}" # a step with run would do it
    when: git`;
