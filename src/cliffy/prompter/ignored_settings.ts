// The settings that change how the library's prompts behave, and that Cliffy's have no counterpart of.
import type { Host, Question, Spec } from "@toolbelt/belt";

/** A key of `host.shared`. A question may be asked again, and its warning is shown once. */
const SHOWN_KEY = "cliffy shown warnings";

/** For each setting, whether an option asks for something with it that it will not get. */
const IS_IGNORED = {
  preview: ({ preview }) => preview !== undefined,
  sort: ({ sort }) => sort === false,
  acceptQuery: ({ acceptQuery, type, lookup }) => Boolean(acceptQuery && (type === "multiselect" || lookup)),
  filter: ({ filter }) => filter !== undefined,
  loop: ({ loop }) => loop === false,
  onToggle: ({ onToggle }) => onToggle !== undefined,
  instant: ({ instant }) => instant === true,
  step: ({ step }) => step !== undefined,
  focus: ({ focus }) => focus === true,
  caret: ({ caret, type }) => caret !== undefined && type === "multiline",
} satisfies Partial<Record<keyof Spec, (spec: Spec) => boolean>>;

/** The warnings about these questions that have not been shown yet. They then count as shown. */
export function takeNewWarnings(host: Host, questions: readonly Question[]): string[] {
  const shown = host.shared.get(SHOWN_KEY) as Set<string> | undefined ?? new Set();
  host.shared.set(SHOWN_KEY, shown);

  const warnings = questions.flatMap(listWarnings).filter((warning) => !shown.has(warning));
  for (const warning of warnings) shown.add(warning);

  return warnings;
}

function listWarnings({ message, spec }: Question): string[] {
  return Object.entries(IS_IGNORED)
    .filter(([, isIgnored]) => isIgnored(spec))
    .map(([setting]) => `"${message}": "${setting}" has no effect with Cliffy's prompts`);
}
