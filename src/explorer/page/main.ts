/** The explorer: one case, which the form, the map, the YAML, dropped files and the address all change. */
import type { QuantityField } from "../../../core/schema.ts";
import { fieldAt } from "../../case/edit.ts";
import type { Description, Given, Study } from "../protocol.ts";
import { readAddress, writeAddress } from "./address.ts";
import { bytesOf, download, part } from "./dom.ts";
import { Engine } from "./engine.ts";
import { Form } from "./form.ts";
import { Results } from "./results.ts";
import { changed, numberOf, worded, writtenAt } from "./values.ts";

const FIRST_PROBLEM = "drag";
/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 250;

/** One worker opens cases, and another writes them, so that neither request takes the other's place. */
const [reader, writer] = [new Engine(), new Engine()];
let description: Description;
let study: Study;
let addressTimer: ReturnType<typeof setTimeout> | undefined;

const form = new Form({
  set,
  async attach(key, files) {
    const added = await bytesOf(files);
    study = { ...study, files: { ...study.files, ...added } };
    if (files.length > 0) set(key, Object.keys(added)[0], true);
  },
  borrow(key) {
    const { examples, schema } = description;
    startFrom(examples.findIndex(({ given }) => writtenAt(schema, given, key) !== undefined));
  },
});

const results = new Results(
  (fault) => form.explain(fault),
  () => {
    const { schema } = description;
    const before = study.given;
    return (factors) => {
      let given = before;
      for (const [key, factor] of Object.entries(factors)) {
        const [field, written] = [fieldAt(schema, key) as QuantityField, writtenAt(schema, before, key)];
        const value = worded(field, factor * (numberOf(field, written) ?? 0), written);
        given = changed(schema, given, key, value);
        form.show(key, value);
      }
      use({ ...study, given });
    };
  },
);

function use(next: Study): void {
  study = next;
  results.update(study);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    writeAddress(study);
    showYaml();
  }, ADDRESS_DELAY_MS);
}

function set(key: string, value: unknown, reshapes = false): void {
  use({ ...study, given: changed(description.schema, study.given, key, value) });
  if (reshapes) form.build(description.schema, study.given);
}

/** Opens a case; without one, the problem's template. Returns what is wrong, if it cannot be opened. */
async function open(problem: unknown, opened?: Study): Promise<string | undefined> {
  const { value, fault } = await reader.ask<Description>({ ask: "describe", problem: String(problem) });
  if (!value) return fault?.message;
  description = value;
  const [name] = (value.schema.keys.problem as { choices: readonly string[] }).choices;
  document.title = `marangoni: ${name}`;
  part("title").text(value.title);
  const tabs = part("problems")
    .selectAll("button")
    .data(value.problems)
    .join("button")
    .attr("type", "button")
    .text(String);
  tabs.attr("aria-current", (each) => each === name).on("click", (_, each) => open(each));
  part("examples")
    .html("")
    .selectAll("option")
    .data(value.examples)
    .join("option")
    .text((example) => example.name);
  if (opened) show(opened, -1);
  else startFrom(0);
  return undefined;
}

function startFrom(example: number): void {
  show({ given: description.examples[example].given, files: {} }, example);
}

function show(opened: Study, example: number): void {
  part("examples")
    .selectAll("option.own")
    .data(example < 0 ? ["your own case"] : [])
    .join("option")
    .attr("class", "own")
    .property("disabled", true)
    .text(String);
  part("examples").property("selectedIndex", example < 0 ? description.examples.length : example);
  part("about").text(description.examples[example]?.about ?? "");
  part("yaml-fault").text("");
  form.build(description.schema, opened.given);
  results.reset();
  use(opened);
}

async function showYaml(): Promise<void> {
  if (!part("source").property("open")) return;
  const { value } = await writer.ask<string>({ ask: "write", given: study.given });
  if (value && document.activeElement?.id !== "yaml") part("yaml").property("value", value);
}

async function readYaml(): Promise<void> {
  const { value: given, fault } = await reader.ask<Given>({ ask: "parse", text: part("yaml").property("value") });
  part("yaml-fault").text((given ? await open(given.problem, { ...study, given }) : fault?.message) ?? "");
}

/** Where the command would go on to the full solver, the model that is showing is named, so that its numbers are these. */
async function saveYaml(): Promise<void> {
  const { isShortOfFull, model } = results.summary ?? {};
  const { value } = await reader.ask<string>({
    ask: "write",
    given: isShortOfFull ? { ...study.given, model } : study.given,
  });
  const remark =
    isShortOfFull && study.given.model !== model ? "# Remove the model to let the full solver answer.\n" : "";
  if (value) download(`${study.given.problem}.yaml`, "application/yaml", remark + value);
}

/** Files that the case already names join it. Others are a case, or the start of one. */
async function receive(dropped: Iterable<File>): Promise<void> {
  const files = await bytesOf(dropped);
  const names = Object.keys(files);
  if (names.length === 0) return;
  if (names.every((name) => JSON.stringify(study.given).includes(JSON.stringify(name).slice(1))))
    return use({ ...study, files: { ...study.files, ...files } });
  const { value: given, fault } = await reader.ask<Given>({ ask: "adopt", files });
  const message = given
    ? await open(given.problem, { given: JSON.parse(JSON.stringify(given)), files })
    : fault?.message;
  if (message) form.explain({ message });
}

async function openAddress(): Promise<void> {
  let message: string | undefined;
  try {
    const stored = readAddress();
    message = await open(stored?.given.problem ?? FIRST_PROBLEM, stored);
  } catch {
    message = "It is damaged, or cut short.";
  }
  if (!message) return;
  await open(FIRST_PROBLEM);
  part("about").text(`The case in the address could not be opened. ${message}`);
}

part("examples").on("change", () => startFrom(part("examples").property("selectedIndex")));
part("source").on("toggle", showYaml);
part("yaml").on("change", readYaml);
part("download").on("click", saveYaml);
part("open").on("click", () => part("opener").node()?.click());
part("opener").on("change", () =>
  receive([...part("opener").property("files")]).then(() => part("opener").property("value", "")),
);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  receive([...(event.dataTransfer?.files ?? [])]);
});
addEventListener("hashchange", openAddress);
openAddress();
