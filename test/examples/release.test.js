import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { copiedExample, examples } from './copied-example.js';

const original = join(examples, 'release/project');

/** For each file, its encoding and the pieces of text that hold its own version. */
const versions = {
  'api/pom.xml': ['latin1', '<version>2.4.1</version>\n\t\t<relativePath />'],
  'desktop/Lantern.csproj': ['utf8', '<Version>2.4.1<', '>2.4.1.0<', 'Core" Version="2.4.1"'],
  'desktop/Lantern.nuspec': ['utf16le', '<version>2.4.1<'],
  'mobile/Info.plist': ['utf8', '<string>2.4.1<'],
  'pom.xml': ['utf8', '<version>2.4.1<'],
};
const files = Object.keys(versions);

function contentsOf(folder) {
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), 'latin1')]));
}

/** The bytes of each file, with its version replaced and nothing else. */
function bumpedTo(version) {
  const entries = Object.entries(versions).map(([file, [encoding, ...pieces]]) => {
    let text = readFileSync(join(original, file), encoding);
    for (const piece of pieces) {
      const takesOnlyNumbers = /<string>|\.1\.0/.test(piece);
      text = text.replace(piece, piece.replace('2.4.1', takesOnlyNumbers ? version.split('-')[0] : version));
    }
    return [file, Buffer.from(text, encoding).toString('latin1')];
  });
  return Object.fromEntries(entries);
}

describe('the release script', () => {
  let example, project;

  before(async () => {
    example = await copiedExample('release', 'bump.xq');
    project = join(example.folder, 'project');
  });

  beforeEach(() => {
    rmSync(project, { recursive: true });
    cpSync(original, project, { recursive: true });
  });

  const release = (...args) => example.node('release.js', ...args, 'project');

  it('is tried on a byte-order mark, CRLF, UTF-16 and Latin-1', () => {
    const contents = contentsOf(original);
    expect(contents['desktop/Lantern.csproj']).to.match(/^\xef\xbb\xbf<.*\r\n/);
    expect(contents['desktop/Lantern.nuspec']).to.match(/^\xff\xfe</);
    expect(contents['api/pom.xml']).to.include('Caf\xe9<');
  });

  it('changes the versions and no other byte', () => {
    expect(release('2.5.0-rc.1').stdout).to.equal(files.map((file) => `updated ${file}\n`).join(''));
    expect(contentsOf(project)).to.deep.equal(bumpedTo('2.5.0-rc.1'));
  });

  it('is matched by the command line', () => {
    example.xqup(
      'run',
      'bump.xq',
      'project/**/*.{xml,csproj,nuspec,plist}',
      '--var',
      'version=2.5.0',
      '--in-place',
    );
    expect(contentsOf(project)).to.deep.equal(bumpedTo('2.5.0'));
  });

  it('writes nothing in a dry run, or where the version is the same', () => {
    expect(release('3.0.0', '--dry-run').stdout).to.include('would update pom.xml');
    expect(release('2.4.1')).to.include({ status: 0, stdout: '' });
    expect(contentsOf(project)).to.deep.equal(contentsOf(original));
  });

  it('writes nothing if a file is malformed, and says where', () => {
    writeFileSync(join(project, 'zzz.props'), '<Project>\n<Oops></Project>');
    const { status, stderr } = release('3.0.0');
    expect(status).to.equal(1);
    expect(stderr).to.match(/^Nothing was written\. FODC0006: .*line 2, column \d+ of zzz\.props/);
    expect(contentsOf(project)).to.deep.equal(contentsOf(original));
  });

  it('refuses what is not a version', () => {
    expect(release('next').status).to.equal(2);
  });
});
