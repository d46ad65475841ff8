// Stands in for the upstream service: it answers with the message that it got.

import { createServer } from 'node:http';

const server = createServer((request, response) => request.pipe(response));
server.listen(Number(process.argv[2] ?? 8081), '127.0.0.1', () => {
  console.log(`Echoing at http://127.0.0.1:${server.address().port}/`);
});
