import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measureInProcess } from '../engines/node-process.js';
import { repeatRecords } from '../repeat-records.js';
import { figure, startTable, verdict } from '../table.js';

const sizes = [1, 3, 10];
const schema = join(import.meta.dirname, '../auction.xsd');
const validators = new URL('../engines/validators.js', import.meta.url);

/** From bytes to a verdict, beside libxml2-wasm. Time counts as linear while it grows by at most half as much again. */
export async function measureValidation({ workloads, scratch, source, optimize, plan, print }) {
  const xml = readFileSync(workloads.find(({ group }) => group === 'own').document, 'utf8');
  const printRow = startTable(
    print,
    'Parsing and validating: warm median milliseconds, then (×) how many times as fast xqup is',
    ['Size', 'xqup', 'libxml2-wasm', '× libxml2-wasm', 'Growth', 'Limit', 'Verdict'],
    [],
  );

  const results = [];
  for (const size of sizes) {
    try {
      const job = { schema, ...writeDocuments(repeatRecords(xml, size), scratch), source, optimize, plan };
      const xqup = await timeValidator('xqup', job);
      const libxml2 = await timeValidator('libxml2', job);
      const growth = xqup / (results[0]?.xqup ?? xqup);
      const isMet = growth <= 1.5 * size;
      results.push({ size, xqup, libxml2, speedup: libxml2 / xqup, growth, isMet });
      printRow([
        `${size}×`,
        ...[xqup, libxml2, libxml2 / xqup, growth, 1.5 * size].map(figure),
        verdict(isMet),
      ]);
    } catch (error) {
      return { results, problems: [`${size}×: ${error.message}`] };
    }
  }
  return { results, problems: [] };
}

/** The faulty twin differs in its last price, so only a validator that reads to the end finds the fault. */
function writeDocuments(xml, scratch) {
  const [document, faultyDocument] = ['valid.xml', 'faulty.xml'].map((name) => join(scratch, name));
  const price = xml.lastIndexOf('<price>') + '<price>'.length;
  writeFileSync(document, xml);
  writeFileSync(faultyDocument, `${xml.slice(0, price)}-${xml.slice(price)}`);
  return { document, faultyDocument };
}

async function timeValidator(engine, job) {
  const { timing, output } = await measureInProcess(validators, { ...job, engine });
  if (!output.accepts) throw new Error(`${engine} rejects the valid document`);
  if (output.acceptsFaulty) throw new Error(`${engine} accepts the faulty document`);
  return timing.median;
}
