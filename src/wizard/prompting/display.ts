import type { Field } from "../../options/spec.ts";
import type { Notice, Prompter } from "../../prompts/prompter.ts";

/** The headings and notices of a wizard, each tied to a field so that it leaves the screen when the field does. */
export class Display {
  readonly #prompter: Prompter;
  readonly #titleOfGroup: (field: Field) => string | undefined;
  /** The fields shown so far at which the group changes. */
  #groupStarts: Field[] = [];

  constructor(prompter: Prompter, titleOfGroup: (field: Field) => string | undefined) {
    this.#prompter = prompter;
    this.#titleOfGroup = titleOfGroup;
  }

  /** Whether the prompter takes away what it is told to. Others go by the depth of a turn, or erase nothing. */
  get canRetract(): boolean {
    return this.#prompter.retract !== undefined;
  }

  async tell({ name }: Field, notice: Notice): Promise<void> {
    await this.#prompter.tell(this.canRetract ? { ...notice, name } : notice);
  }

  /** The heading to show above a field, if its group starts there. */
  headingFor(field: Field): string | undefined {
    if (field.spec.group === this.#groupStarts.at(-1)?.spec.group) return undefined;

    this.#groupStarts.push(field);
    return this.#titleOfGroup(field);
  }

  async tellHeading(field: Field): Promise<void> {
    const title = this.headingFor(field);
    if (title) await this.tell(field, { title });
  }

  retract(isStale: (name: string) => boolean): void {
    this.#groupStarts = this.#groupStarts.filter(({ name }) => !isStale(name));
    this.#prompter.retract?.(isStale);
  }

  /** A prompter that goes by depth leaves alone what was on the screen at a release. */
  async protectOutput(): Promise<void> {
    if (!this.canRetract) await this.#prompter.release?.();
  }
}
