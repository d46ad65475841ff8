import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { builtPackage } from '../built-package.js';

const root = join(import.meta.dirname, '../..');
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

/**
 * A block whose first line is a comment with a file's name is that file. A script among them is run, and prints what
 * its `// →` comments say. In a `console` block, each `$` command is run and prints the lines after it.
 */
function samplesIn(text) {
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({
    language,
    code,
    file: /^(?:\(:|\/\/|<!--) ([\w.-]+\.\w+)\b/.exec(code)?.[1],
    prints: [...code.matchAll(/\/\/ → ?(.*)/g)].map(([, line]) => line),
  }));
}

/** A command goes on over a line end within quotes or after a backslash, as in the shell. */
const commandAndOutput = /^\$ ((?:'[^']*'|"(?:\\[^]|[^"\\])*"|\\[^]|[^'"\\\n])*)\n((?:(?!\$ ).*\n)*)/gm;

function runSample({ language, code, file, prints }, cwd, command) {
  const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'] };
  if (file) writeFileSync(join(cwd, file), code);
  if (language === 'console') {
    const commands = [...code.matchAll(commandAndOutput)];
    expect(commands.map(([whole]) => whole).join(''), 'the commands of a block').to.equal(code);
    for (const [, line, output] of commands) {
      const script = `xqup() { "${process.execPath}" "${command}" "$@"; }; ${line}`;
      const { status, stdout, stderr } = spawnSync('sh', ['-c', script], options);
      // A command that fails is shown with its message.
      const shown = status === 0 ? stdout : stdout + (stderr || `exit status ${status}`);
      expect(shown.trimEnd(), line).to.equal(output.trimEnd());
    }
  } else if (prints.length > 0) {
    const unbuilt = [...code.matchAll(/from '\.\/(.+)\.js'/g)].filter(
      ([, stem]) => !existsSync(join(cwd, `${stem}.js`)),
    );
    for (const [, stem] of unbuilt) execFileSync(process.execPath, [command, 'build', `${stem}.xq`], options);
    const loader = code.includes(".xq';") ? ['--import', 'xqup/register'] : [];
    expect(
      execFileSync(process.execPath, [...loader, file], options)
        .trimEnd()
        .split('\n'),
      file,
    ).to.eql(prints);
  }
}

for (const page of pages) {
  describe(page, () => {
    const text = readFileSync(join(root, page), 'utf8');
    const samples = samplesIn(text);

    if (samples.some(({ language, prints }) => language === 'console' || prints.length > 0)) {
      it('has samples that print what it shows', async () => {
        const { project, command } = await builtPackage();
        const cwd = join(project, page);
        mkdirSync(cwd, { recursive: true });
        writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
        for (const sample of samples) runSample(sample, cwd, command);
      });
    }

    const links = [...text.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, target]) => target);
    if (links.length > 0) {
      it('links to files that exist', () => {
        expect(links.filter((target) => !existsSync(join(root, dirname(page), target)))).to.eql([]);
      });
    }
  });
}
