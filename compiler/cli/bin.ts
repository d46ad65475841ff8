#!/usr/bin/env node
import { main } from './main.ts';
import { standardStreams } from './standard-streams.ts';

process.exitCode = await main(process.argv.slice(2), standardStreams());
