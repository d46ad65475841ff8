import { createProxy } from './proxy.js';

const [upstream, port = 8080] = process.argv.slice(2);
if (!URL.canParse(upstream)) {
  console.error('Usage: node main.js <upstream URL> [port]');
  process.exit(2);
}

const proxy = createProxy(upstream).listen(Number(port), '127.0.0.1', () => {
  console.log(`Forwarding http://127.0.0.1:${proxy.address().port}/ to ${upstream}`);
});
