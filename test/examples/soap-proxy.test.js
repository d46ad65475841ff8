import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { copiedExample, examples } from './copied-example.js';

const order = readFileSync(join(examples, 'soap-proxy/order.xml'), 'utf8');
const soap12 = 'http://www.w3.org/2003/05/soap-envelope';

describe('the SOAP proxy', () => {
  const children = [];
  let folder, upstream, proxy, received, answer;

  /** Starts a script that prints its address first. */
  async function start(...args) {
    const child = spawn(process.execPath, args, { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    children.push(child);
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const nextLine = async () => (await lines.next()).value;
    return { url: /http:\S+/.exec(await nextLine())[0], nextLine };
  }

  async function post(body, headers = {}, { url, nextLine } = proxy) {
    const response = await fetch(url, {
      method: 'POST',
      body,
      headers: { 'content-type': 'text/xml', ...headers },
    });
    return { status: response.status, body: await response.text(), logged: await nextLine() };
  }

  before(async () => {
    ({ folder } = await copiedExample('soap-proxy', 'redact.xq', 'fault.xq'));
    upstream = createServer(async (request, response) => {
      received.push({ headers: request.headers, body: await text(request) });
      answer(response);
    });
    await once(upstream.listen(0, '127.0.0.1'), 'listening');
    proxy = await start('main.js', `http://127.0.0.1:${upstream.address().port}/`, '0');
  });

  beforeEach(() => {
    received = [];
    answer = (response) => response.writeHead(202).end('<accepted/>');
  });

  after(() => {
    for (const child of children) child.kill();
    upstream?.close().closeAllConnections();
  });

  const noteOf = ({ logged }) => `<Redacted xmlns="urn:example:proxy" id="${logged.split(' ')[0]}"/>`;

  it('forwards a message without its secrets and otherwise as it came, and returns the reply', async () => {
    const reply = await post(order);
    expect(reply).to.include({ status: 202, body: '<accepted/>' });
    const expected = order
      .replace(/ *<wsse:Security.*<\/wsse:Security>\n/s, '')
      .replace(/ *<(DateOfBirth|SecurityCode)>.*\n/g, '')
      .replace('0000 1111 2222 ', '****')
      .replace('  </soap:Header>', `    ${noteOf(reply).replaceAll('"', "'").replace('/>', ' />')}\n$&`);
    expect(received.map(({ body }) => body)).to.deep.equal([expected]);
  });

  it('passes on the SOAP action, and no credentials', async () => {
    await post(order, { soapaction: '"PlaceOrder"', authorization: 'Basic sample' });
    expect(received[0].headers)
      .to.include({ soapaction: '"PlaceOrder"' })
      .and.not.have.property('authorization');
  });

  it('takes SOAP 1.2 under any prefix, and adds a missing header', async () => {
    const envelope = (header, card) =>
      `<e:Envelope xmlns:e="${soap12}">${header}<e:Body><o:CardNumber xmlns:o="urn:example:orders">${card}</o:CardNumber></e:Body></e:Envelope>`;
    const reply = await post(envelope('', '0000<![CDATA[-1111]]>'));
    expect(received[0].body).to.equal(
      envelope(`<e:Header>${noteOf(reply)}</e:Header>`, '<![CDATA[****1111]]>'),
    );
  });

  const refused = {
    'malformed XML': [order.replace('</Payment>', ''), 400, /<faultcode>s:Client<.*Payment/],
    'XML that is not SOAP': ['<CardNumber/>', 400, /not a SOAP envelope/],
    'an empty request': ['', 400, /s:Client/],
    'too long a message': [order + ' '.repeat(1024 * 1024), 413, /at most 1048576 bytes/],
  };
  for (const [what, [message, status, fault]] of Object.entries(refused)) {
    it(`answers ${what} with a fault, and forwards nothing`, async () => {
      const reply = await post(message);
      expect(reply.status).to.equal(status);
      expect(reply.body).to.match(fault);
      expect(received).to.deep.equal([]);
    });
  }

  it("answers in the sender's version of SOAP when the upstream service fails", async () => {
    answer = (response) => response.destroy();
    const { status, body } = await post(order, { 'content-type': 'application/soap+xml' });
    expect(status).to.equal(502);
    expect(body).to.include(soap12).and.include('<s:Value>s:Receiver</s:Value>');
  });

  it('works with the stand-in for the upstream service', async () => {
    const echo = await start('echo.js', '0');
    const { body } = await post(order, {}, await start('main.js', echo.url, '0'));
    expect(body).to.include('<CardNumber>****3333</CardNumber>').and.not.include('Password');
  });
});
