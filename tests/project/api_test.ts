// What is listed here is promised to every later release. A name may be added, and never removed or changed.
import assert from "node:assert/strict";
import { DENO, exec, ROOT } from "../support/process.ts";

async function exportsOf(file: string) {
  const { nodes } = JSON.parse((await exec([DENO, "doc", "--json", file], { cwd: ROOT })).stdout);
  const [{ symbols }] = Object.values<{ symbols: { name: string; declarations: { declarationKind: string }[] }[] }>(
    nodes,
  );
  const values = Object.keys(await import(`${ROOT}/${file}`));
  const exported = symbols.filter(({ declarations }) => declarations.some((one) => one.declarationKind === "export"));
  return {
    values: values.sort(),
    types: exported.map(({ name }) => name).filter((name) => !values.includes(name)).sort(),
  };
}

const words = (text: string) => text.split(/\s+/).filter(Boolean).sort();

const PINNED = {
  ".": {
    values: `CancelledError FailedError TimeoutError UsageError ask command main option output parse
      exitStatus styled
      plainPrompter printHelp defaultWording questions run savedAnswers transforms validators widget wizard`,
    types:
      `Accepted Activity Answers Area AskOptions Awaitable BackResult BooleanSettings BoxOptions BuiltinChange BuiltinName BuiltinSettings ConfigFile ConfigSettings Outcome
      CallSettings Certain Check
      CheckContext Choice ChoiceEntry ChoiceSettings ChoiceSource PreviewContext TypedQuery ChoiceValue Choices Color Command CommandDefinition
      CommandSettings Context CountSettings DurationSettings MapSettings MarkdownOptions
      CustomWidget DateSettings Defaulted Duration Dynamic EditHook Factory FailureOptions
      Alignment Border FullOutput MessageLevel Styled StyledText StyleName TableColumn TableOptions
      Help HelpRow HelpSection HelpSettings OwnHelpSection Placeholders Wording WordingKey WordingValues
      Field Flow HookResult HookTargets Host Item Jumps Key LazyCommand Level ListSettings
      MultiselectSettings NoteSettings Notice NumberSettings Objection Only Option OptionFactories
      OptionType Options Origin Output OutputFile PageSettings PathSettings PipedProcess Preset Progress ProgressActivity Prompter
      Question QuestionFlow Questions Role Rule RuleResult RuleTraits RunOptions SavedAnswersOf Schema SecretSettings
      SelectSettings Separator Settings Size Spec Spinner StopSignal SymbolName Task TextSettings Theme
      ThemeOptions Tty Turn TypedSettings Validator Validators Values Varying Verdict Widget WidgetFactory
      WidgetTools With WizardOptions WizardSettings Writer SavedWizardAnswers ValidatorResult
      Checked DefaultedValue GivenSettings IfExplicit OptionValue SwitchFactory UnlessSkipped FollowUps PickOf
      CallValue CallValues CommandDeclaration CommandResult CommandTypes CommandValues HandlerContext HandlerResult
      TypedCommand TypesOf`,
  },
  "./cli": { values: ``, types: `` },
  "./keys": { values: `BooleanNames ChoiceNames KeyReader TypeAhead readDuration`, types: `NameMatch TypeAheadTarget` },
  "./runner": { values: `loadToolbelt runSteps`, types: `DurationText Run Step Time` },
  "./testing": { values: `play start`, types: `Result Session StartOptions Target` },
};

Deno.test("the package has the entries that it promises", () => {
  const { exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  assert.deepEqual(Object.keys(exports), Object.keys(PINNED));
});

for (const [entry, { values, types }] of Object.entries(PINNED)) {
  Deno.test(`the exports of ${entry} are the pinned ones`, async () => {
    const { exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
    assert.deepEqual(await exportsOf(exports[entry]), { values: words(values), types: words(types) });
  });
}

Deno.test("option, validators and transforms have the pinned members", async () => {
  const { option, transforms, validators } = await import("../../mod.ts");
  const members = (object: object) => Object.keys(object).sort();
  assert.deepEqual(
    members(option),
    words(
      "text secret multiline integer number boolean select multiselect list path date count map duration note pause",
    ),
  );
  assert.deepEqual(members(transforms), words("trim lowerCase upperCase titleCase squish digits"));
  assert.deepEqual(
    members(validators),
    words(
      "required length pattern email url range oneOf pathExists folderExists pastDate futureDate overwrite warning",
    ),
  );
});

Deno.test("the manual lists every export", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/exports.md`);
  const names = Object.values(PINNED).flatMap(({ values, types }) => words(`${values} ${types}`));
  assert.deepEqual(names.filter((name) => !page.includes(`\`${name}\``)), []);
});
