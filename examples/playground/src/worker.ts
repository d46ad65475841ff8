import { answer, type Question } from './answer.ts';
import { evaluate } from './evaluate.ts';
import type { Message } from './outcome.ts';
import type { Sources } from './sources.ts';

addEventListener('message', async ({ data, ports }: MessageEvent<Sources | Question>) => {
  if ('kind' in data) return ports[0].postMessage(answer(data));
  const send = (message: Message): void => postMessage(message);
  send('started');
  send(await evaluate(data, (trace) => send({ trace })));
});
