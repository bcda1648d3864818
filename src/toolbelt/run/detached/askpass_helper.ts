// The program that ssh, git and sudo start for a password when they have no terminal, and the variables that name it.
import { pathKind } from "../../../files/path_kind.ts";
import { platformFolder } from "../../../files/user_folders.ts";
import { writeAtomic } from "../../../files/write.ts";
import type { Host } from "../../../platform/host.ts";

/** It outlives a run, since a daemon such as tmux keeps the variables. A changed script needs a new number. */
const HELPER_NAME = "askpass-1";
const OWNER_ONLY_PROGRAM = 0o700;

/**
 * The helper leaves `PID.question` in the step's folder, and reads its reply from the pipe `PID.reply`, so that no
 * password reaches the disk. A reply is `+` and the answer; any other line is a refusal.
 */
const HELPER_SCRIPT = `#!/bin/sh
# Written by Toolbelt. It passes a program's question on to the user who runs the step.
if [ "$SSH_ASKPASS_PROMPT" = none ]; then printf '%s\\n' "$1" >&2; exit 0; fi

# A program that has a terminal of its own, as under sshpass or tmux, asks there.
if (: </dev/tty) 2>/dev/null; then
  modes=$(stty -g </dev/tty)
  trap 'stty "$modes" </dev/tty; echo >/dev/tty' EXIT
  trap 'exit 1' HUP INT TERM
  case $1 in Username* | *yes/no*) ;; *) stty -echo </dev/tty ;; esac
  printf '%s' "$1" >/dev/tty
  IFS= read -r answer </dev/tty || exit 1
  printf '%s\\n' "$answer"
  exit 0
fi

[ "$GIT_TERMINAL_PROMPT" != 0 ] && [ -d "$BELT_ASKPASS_FOLDER" ] || exit 1
request=$BELT_ASKPASS_FOLDER/$$
mkfifo "$request.reply" || exit 1
exec 3<>"$request.reply"
printf '%s\\n%s' "$SSH_ASKPASS_PROMPT" "$1" >"$request.draft" && mv "$request.draft" "$request.question" || exit 1

IFS= read -r reply <&3
rm -f "$request.reply"
case $reply in +*) printf '%s\\n' "\${reply#+}" ;; *) exit 1 ;; esac
`;

/** Gives the helper's path, and saves it first if need be. There is none without a cache folder. */
export function installHelper(host: Host): string | undefined {
  const cache = platformFolder(host, "cache");
  if (!cache) return undefined;

  const path = `${cache}/toolbelt/${HELPER_NAME}`;
  if (pathKind(host, path) !== "file") writeAtomic(host, path, HELPER_SCRIPT, OWNER_ONLY_PROGRAM);

  return path;
}

/** A helper of the user's own stays in charge. git falls back on that of ssh. */
export function helperVariables(host: Host, helper: string, folder: string): Record<string, string> {
  const variables: Record<string, string> = { BELT_ASKPASS_FOLDER: folder };
  if (!host.env("SUDO_ASKPASS")) variables.SUDO_ASKPASS = helper;

  // Unless it is forced to, ssh uses a helper only on a desktop.
  const hasOwnSshSettings = host.env("SSH_ASKPASS") || host.env("SSH_ASKPASS_REQUIRE");
  if (!hasOwnSshSettings) Object.assign(variables, { SSH_ASKPASS: helper, SSH_ASKPASS_REQUIRE: "force" });

  return variables;
}
