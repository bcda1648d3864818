import type { Field } from "../../options/spec.ts";
import type { Notice, Prompter } from "../../prompts/prompter.ts";
import type { WizardState } from "../state.ts";
import { sharePrompter } from "./shared_prompter.ts";
import { fillText } from "./wording.ts";

/** In the name of a line on the screen, it follows the name of the field that the line goes away with. */
const OWNER_END = "\0";
/** The reason why the user cannot go back. It belongs to no field. */
const REFUSAL = `${OWNER_END}refusal`;

/** The headings and notices of a wizard, each tied to a field so that it leaves the screen when the field does. */
export class Display {
  readonly #state: WizardState;
  readonly #prompter: Prompter;
  /** The fields shown so far at which the group changes. */
  #groupStarts: Field[] = [];
  #loanCount = 0;

  constructor(state: WizardState, prompter: Prompter) {
    this.#state = state;
    this.#prompter = prompter;
  }

  /** Whether the prompter takes away what it is told to. Others go by the depth of a turn, or erase nothing. */
  get canRetract(): boolean {
    return this.#prompter.retract !== undefined;
  }

  /** Shows a notice that belongs to a field. */
  async tell({ name }: Field, notice: Notice): Promise<void> {
    await this.#prompter.tell(this.canRetract ? { ...notice, name } : notice);
  }

  /** If a field is the first of its group, notes that the group has started, and gives the heading to show. */
  startGroup(field: Field): string | undefined {
    const currentGroup = this.#groupStarts.at(-1)?.spec.group;
    if (field.spec.group === currentGroup) return undefined;

    this.#groupStarts.push(field);
    return fillText(this.#state, field.spec, field.spec.group);
  }

  /** Shows the heading of a field's group, if the group starts there. */
  async tellHeading(field: Field): Promise<void> {
    const title = this.startGroup(field);
    if (title) await this.tell(field, { title });
  }

  /** Takes off the screen all that belongs to some fields. */
  retract(isStale: (name: string) => boolean): void {
    this.#groupStarts = this.#groupStarts.filter(({ name }) => !isStale(name));
    this.#prompter.retract?.((name) => isStale(name.split(OWNER_END)[0]));
  }

  /** Says why the user cannot go back, until `retractRefusal`. */
  async tellRefusal(reason: string): Promise<void> {
    await this.#prompter.tell({ title: reason, level: "warn", name: this.canRetract ? REFUSAL : undefined });
    await this.protectOutput();
  }

  retractRefusal(): void {
    this.#prompter.retract?.((name) => name === REFUSAL);
  }

  /** A prompter for the questions that a custom step asks, whose lines go away with that step. */
  lendPrompter({ name }: Field): Prompter | undefined {
    // What the step prints goes to the normal screen, so its questions must be there too.
    if (!this.canRetract || this.#state.plan.settings.fullscreen) return undefined;

    return sharePrompter(this.#prompter, `${name}${OWNER_END}${this.#loanCount++}/`);
  }

  /** Keeps what is on screen from being erased. A prompter that goes by depth leaves alone what was there at a release. */
  async protectOutput(): Promise<void> {
    if (!this.canRetract) await this.#prompter.release?.();
  }
}
