import type { Prompter, Turn } from "../../prompts/prompter.ts";

/**
 * A view of a prompter for one of several engines that ask through it. Releasing the view only pauses the prompter.
 * `prefix` keeps its lines apart from those of the others, which matters only to a prompter that takes lines away.
 */
export function sharePrompter(prompter: Prompter, prefix: string): Prompter {
  const pause = () => prompter.pause ? prompter.pause() : prompter.release?.();

  const retract: Prompter["retract"] = (isStale) =>
    prompter.retract?.((name) => name.startsWith(prefix) && isStale(name.slice(prefix.length)));

  function addPrefix(turn: Turn): Turn {
    if (!prompter.retract) return turn;

    return { ...turn, questions: turn.questions.map((question) => ({ ...question, name: prefix + question.name })) };
  }

  return {
    streamsChoices: prompter.streamsChoices,
    ask: (turn) => prompter.ask(addPrefix(turn)),
    tell: (notice) => prompter.tell({ ...notice, name: notice.name && prefix + notice.name }),
    wait: prompter.wait?.bind(prompter),
    retract: prompter.retract && retract,
    pause,
    release: pause,
  };
}
