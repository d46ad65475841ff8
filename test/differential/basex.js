import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const jar = process.env.BASEX_JAR ?? '/usr/share/java/basex.jar';
const base64 = (text) => Buffer.from(text).toString('base64');

/** BaseX in one JVM. Each query runs only a few times, so the optimizing JIT compiler would not pay. */
export function startBaseX() {
  if (!existsSync(jar)) throw new Error(`There is no ${jar}. Install basex and a JDK, or set BASEX_JAR.`);
  const driver = join(import.meta.dirname, 'BaseXAnswers.java');
  const jvm = spawn('java', ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', jar, driver], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: jvm.stdout })[Symbol.asyncIterator]();
  return {
    async outcomeOf({ inPlace, query, xml }) {
      jvm.stdin.write(`${inPlace} ${base64(query)} ${base64(xml)}\n`);
      const { value: line, done } = await lines.next();
      if (done) throw new Error('The JVM of BaseX has ended.');
      const [kind, text] = line.split(' ');
      return { [kind]: Buffer.from(text, 'base64').toString() };
    },
    close: () => jvm.stdin.end(),
  };
}
