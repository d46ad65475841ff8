import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { transform as fault } from './fault.js';
import { transform as redact } from './redact.js';

const maximumBytes = 1024 * 1024;
const upstreamTimeout = 10_000;

/** Any other header, such as Authorization or Cookie, stays here. */
const forwardedHeaders = ['content-type', 'soapaction'];

class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

async function readMessage(request) {
  if (request.method !== 'POST') throw new Refusal(405, 'Send a SOAP message with POST.');
  const chunks = [];
  let size = 0;
  // The rest of a long message is read and dropped, so that its sender gets to see the answer.
  for await (const chunk of request) if ((size += chunk.length) <= maximumBytes) chunks.push(chunk);
  if (size > maximumBytes) throw new Refusal(413, `A message may have at most ${maximumBytes} bytes.`);
  return Buffer.concat(chunks);
}

function redacted(message, id) {
  try {
    return redact(message, { id }, { matchIndent: true, timeout: 1000 });
  } catch (error) {
    if (error.name !== 'XQueryError') throw error;
    throw new Refusal(400, error.description);
  }
}

async function forward(upstream, { headers }, body) {
  try {
    const reply = await fetch(upstream, {
      method: 'POST',
      headers: forwardedHeaders.filter((name) => name in headers).map((name) => [name, headers[name]]),
      body,
      redirect: 'error',
      signal: AbortSignal.timeout(upstreamTimeout),
    });
    const type = reply.headers.get('content-type') ?? 'text/xml';
    return { status: reply.status, type, body: Buffer.from(await reply.arrayBuffer()) };
  } catch {
    throw new Refusal(502, 'The upstream service did not answer.');
  }
}

function faultFor(error, { headers }) {
  if (!(error instanceof Refusal)) console.error(error);
  const { status, message } = error instanceof Refusal ? error : new Refusal(500, 'The proxy failed.');
  const soap12 = headers['content-type']?.startsWith('application/soap+xml') ?? false;
  return {
    status,
    type: `${soap12 ? 'application/soap+xml' : 'text/xml'}; charset=utf-8`,
    body: fault('', { reason: message, sender: status < 500, soap12 }),
  };
}

/** A server that forwards each message to the URL `upstream` once it is redacted, and otherwise not at all. */
export function createProxy(upstream) {
  return createServer(async (request, response) => {
    const id = randomUUID();
    const { status, type, body } = await readMessage(request)
      .then((message) => forward(upstream, request, redacted(message, id)))
      .catch((error) => faultFor(error, request));
    console.log(`${id} ${status}`);
    response.writeHead(status, { 'content-type': type }).end(body);
  });
}
