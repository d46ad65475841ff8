import { createService } from './service.js';
import { stock } from './warehouse.js';

const [file = 'feed.xml', port = 8080] = process.argv.slice(2);

const service = createService(file, { stock }).listen(Number(port), '127.0.0.1', () => {
  console.log(`Serving ${file} at http://127.0.0.1:${service.address().port}/`);
});
