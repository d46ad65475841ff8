import { XQueryError } from 'xqup/runtime';
import { byId, element, notify } from './elements.ts';
import { decodeFile } from './encodings.ts';
import { Inputs } from './inputs.ts';
import { Output } from './output.ts';
import { Runner } from './runner.ts';
import { samples, sampleWith } from './samples.ts';
import { areSame, type Pane, type Sources } from './sources.ts';
import { setUpTabs } from './tabs.ts';
import { copy } from './take-out.ts';
import { WorkHistory } from './work-history.ts';

const typingPause = 200;
/** Every edit copies the document a few times, and the list of updates needs a DOM of it. */
const mostMegabytes = 10;

const menu = byId<HTMLSelectElement>('menu');
const inputs = new Inputs({ changed: runSoon, opened: openFile });
const output = new Output(inputs);
const work = new WorkHistory(() => inputs.sources);
const runner = new Runner({
  slow: () => output.showSlow(),
  finished(outcome, sources, traces) {
    // The positions would be wrong, and another run is on its way.
    if (!areSame(sources, inputs.sources)) return;
    inputs.mark(outcome.problems);
    output.show(outcome, sources, traces);
  },
});
let runTimer: number | undefined;

function runSoon(): void {
  output.showBusy();
  clearTimeout(runTimer);
  runTimer = window.setTimeout(run, typingPause);
}

function run(): void {
  clearTimeout(runTimer);
  const { sources } = inputs;
  byId('own').hidden = !work.ownWork;
  menu.value = sampleWith(sources)?.name ?? '';
  inputs.showFile(sources);
  output.showBusy();
  runner.run(sources);
  void work.save();
}

function show(sources: Sources, pane: Pane = 'document'): void {
  inputs.sources = sources;
  inputs.show(pane);
  output.forget();
  run();
}

function open(sources: Sources, pane?: Pane): void {
  work.leaveFor(sources);
  show(sources, pane);
}

async function openEntry(): Promise<void> {
  clearTimeout(runTimer);
  const sources = await work.arrive();
  if (!sources) notify('That link is damaged, so this is the first example.');
  show(sources ?? samples[0].sources);
}

function openChoice(): void {
  const sample = samples.find(({ name }) => name === menu.value);
  if (sample && !sampleWith(inputs.sources)) notify('Your work is kept: go Back, or pick “Your own query”.');
  open(sample?.sources ?? work.ownWork!);
}

async function openFile(pane: Pane, file: File): Promise<void> {
  const refuse = (reason: string): void => notify(`Cannot open ${file.name}. ${reason}`);
  if (file.size > mostMegabytes * 1e6)
    return refuse(`The playground takes ${mostMegabytes} MB; the command line takes more.`);
  try {
    const opened = decodeFile(pane, file.name, new Uint8Array(await file.arrayBuffer()));
    open({ ...inputs.sources, ...opened }, pane);
  } catch (error) {
    if (error instanceof XQueryError) refuse(`${error.description} ${error.hint ?? ''}`.trim());
    else if (error instanceof DOMException) refuse(error.message);
    else throw error;
  }
}

async function share(): Promise<void> {
  if (await work.save()) await copy(location.href, 'Link copied', 'Take the link from the address bar.');
  else notify('This is too large for a link.');
}

for (const label of new Set(samples.map(({ group }) => group))) {
  const options = samples
    .filter(({ group }) => group === label)
    .map(({ title, name }) => new Option(title, name));
  menu.append(Object.assign(element('optgroup', '', options), { label }));
}
document.querySelectorAll('[role=tablist]').forEach(setUpTabs);
menu.addEventListener('change', openChoice);
byId('share').addEventListener('click', share);
byId('stop').addEventListener('click', () => runner.stop());
addEventListener('popstate', openEntry);
void openEntry();
