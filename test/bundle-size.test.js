import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import { compile } from '../compiler/index.ts';
import { builtPackage } from './built-package.js';

const KB = 1024;

const relayShipment = `
  declare namespace soap = "http://schemas.xmlsoap.org/soap/envelope/";
  declare namespace s = "urn:example:shipping";
  copy $envelope := /soap:Envelope
  modify (
    let $shipment := $envelope/soap:Body/s:Shipment
    let $grams := sum($shipment/s:Parcel ! (xs:integer(s:Count) * xs:integer(s:Grams)))
    return (
      insert node attribute grams { $grams } into $shipment,
      insert node <Via xmlns="urn:example:shipping">depot</Via> as last into $envelope/soap:Header/s:Trail,
      replace value of node $shipment/@state with "weighed",
      replace value of node $shipment/s:Phone with "..." || substring($shipment/s:Phone, 8),
      delete nodes ($envelope/soap:Header/s:Token, $shipment/s:Parcel[s:Count = 0])
    )
  )
  return $envelope`;

/** Bundles an app that imports the installed package. */
async function bundle(app, options = {}) {
  const { project } = await builtPackage();
  const { outputFiles, metafile } = await esbuild.build({
    stdin: { contents: app, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { code: outputFiles[0].text, size: gzipSync(outputFiles[0].contents, { level: 9 }).length, files };
}

async function bundleDefaultExport(query, options) {
  const path = join(mkdtempSync(join((await builtPackage()).project, 'app-')), 'query.js');
  writeFileSync(path, compile(query).code);
  return bundle(`export { default } from ${JSON.stringify(path)};`, options);
}

describe('the default export, bundled for browsers, minified and gzipped', () => {
  const budgets = [
    ['a deletion', 'delete nodes //draft', 8 * KB],
    ['a copy-modify of a message', relayShipment, 14 * KB],
  ];
  const bench = join(import.meta.dirname, '../../shared/bench');
  if (existsSync(bench)) {
    const workload = (name, budget) => [name, readFileSync(join(bench, name)), budget];
    budgets.push(
      workload('updates/delete-subtrees.xq', 8 * KB),
      workload('messages/forward-order.xq', 14 * KB),
    );
  }
  for (const [name, query, budget] of budgets) {
    it(`is at most ${budget / KB} KB for ${name}`, async () => {
      expect((await bundleDefaultExport(query)).size).to.be.at.most(budget);
    });
  }
});

describe('a bundle', () => {
  const hasSlimdom = ({ files }) => files.some((file) => file.includes('node_modules/slimdom/'));

  it("takes new nodes from the browser's DOM, but from slimdom in a worker and in Node", async () => {
    expect(hasSlimdom(await bundleDefaultExport('<a/>'))).to.equal(false);
    expect(hasSlimdom(await bundleDefaultExport('<a/>', { conditions: ['worker'] }))).to.equal(true);
    expect(hasSlimdom(await bundleDefaultExport('<a/>', { platform: 'node' }))).to.equal(true);
  });

  it('leaves out the XML scanner and the functions that its query does not use, also for Node', async () => {
    for (const platform of ['browser', 'node']) {
      const { files } = await bundleDefaultExport('delete nodes //draft', { platform });
      expect(files.filter((file) => file.endsWith('runtime/update/delete.js'))).to.have.length(1);
      expect(
        files.filter((file) => /runtime\/(xml|source|write|loaded|functions|schema)\//.test(file)),
      ).to.eql([]);
    }
  });

  it('can hold the compiler, for browsers', async () => {
    const { code } = await bundle(
      `import { compile } from 'xqup'; console.log(compile('"in a browser"').code);`,
    );
    const output = execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' });
    expect(output).to.include('"in a browser"');
  });
});
