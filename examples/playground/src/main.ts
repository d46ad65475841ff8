import { byId, element } from './elements.ts';
import { Inputs } from './inputs.ts';
import { fragmentOf, sourcesIn } from './link.ts';
import { Output } from './output.ts';
import { Runner } from './runner.ts';
import { samples } from './samples.ts';
import { areSame, type Sources } from './sources.ts';
import { setUpTabs } from './tabs.ts';

const typingPause = 200;
const noticeTime = 5000;

const menu = byId<HTMLSelectElement>('menu');
const inputs = new Inputs(runSoon);
const output = new Output((place) => inputs.goTo(place));
const runner = new Runner({
  slow: () => output.showSlow(),
  finished(outcome, sources) {
    // The positions would be wrong, and another run is on its way.
    if (!areSame(sources, inputs.sources)) return;
    inputs.mark(outcome.problems);
    output.show(outcome, sources);
  },
});
let runTimer: number | undefined;
let noticeTimer: number | undefined;

function runSoon(): void {
  output.showBusy();
  clearTimeout(runTimer);
  runTimer = window.setTimeout(run, typingPause);
}

function run(): void {
  clearTimeout(runTimer);
  const { sources } = inputs;
  menu.value = samples.find((sample) => areSame(sample.sources, sources))?.name ?? '';
  output.showBusy();
  runner.run(sources);
  void updateAddress();
}

/** The address always holds the work, so a reload loses nothing. */
async function updateAddress(): Promise<void> {
  const { sources } = inputs;
  const fragment = await fragmentOf(sources);
  if (areSame(sources, inputs.sources)) history.replaceState(null, '', fragment);
}

function open(sources: Sources): void {
  inputs.sources = sources;
  output.forget();
  run();
}

async function openAddress(): Promise<void> {
  const sources = await sourcesIn(location.hash);
  if (!sources) notify('That link is damaged, so this is the first example.');
  open(sources ?? samples[0].sources);
}

async function share(): Promise<void> {
  await updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify('Link copied');
  } catch {
    notify('Copy the link from the address bar.');
  }
}

function notify(text: string): void {
  byId('notice').textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => byId('notice').replaceChildren(), noticeTime);
}

for (const label of new Set(samples.map(({ group }) => group))) {
  const options = samples
    .filter(({ group }) => group === label)
    .map(({ title, name }) => new Option(title, name));
  menu.append(Object.assign(element('optgroup', '', options), { label }));
}
document.querySelectorAll('[role=tablist]').forEach(setUpTabs);
menu.addEventListener('change', () => open(samples.find(({ name }) => name === menu.value)!.sources));
byId('share').addEventListener('click', share);
byId('stop').addEventListener('click', () => runner.stop());
addEventListener('hashchange', openAddress);
void openAddress();
