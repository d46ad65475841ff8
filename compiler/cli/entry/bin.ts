import { main } from './main.ts';
import { standardStreams } from './standard-streams.ts';

// This stands if the work comes to a halt without an outcome.
process.once('beforeExit', () => (process.exitCode ??= 1));
void main(process.argv.slice(2), standardStreams()).then((status) => (process.exitCode = status));
