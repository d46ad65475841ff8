import { evaluate } from './evaluate.ts';
import type { Message } from './outcome.ts';
import type { Sources } from './sources.ts';

addEventListener('message', async ({ data }: MessageEvent<Sources>) => {
  const send = (message: Message): void => postMessage(message);
  send('started');
  send(await evaluate(data, (trace) => send({ trace })));
});
