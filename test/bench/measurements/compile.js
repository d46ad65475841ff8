import { describeDifference, outputsAgree } from '../agreement.js';
import { measureInProcess } from '../engines/node-process.js';
import { largeModuleOutput } from '../large-module.js';
import { figure, startTable, verdict } from '../table.js';

const sizes = [2000, 4000, 8000];
const targetMilliseconds = 500;

/** The warm time of `compile` on a generated module, and its growth, which may be half as much again as linear. */
export async function measureCompile({ source, optimize, print, plan: workloadPlan }) {
  // A compiler has much more code than a query has: V8 is still optimizing it after twenty runs.
  const { warmUp, cap, timeout } = workloadPlan;
  const plan = {
    ...workloadPlan,
    warmUp: 60 * warmUp,
    sampling: 15 * warmUp,
    cap: 10 * cap,
    timeout: 2 * timeout,
  };
  const compiler = new URL('../engines/xqup-compiler.js', import.meta.url);
  const headings = ['Lines', 'ms', 'Growth', 'Limit ms', 'Verdict'];
  const printRow = startTable(print, 'Compiling one module: warm median', headings, []);

  const results = [];
  for (const lines of sizes) {
    try {
      const { timing, output } = await measureInProcess(compiler, { lines, source, optimize, plan });
      const expected = largeModuleOutput(lines);
      if (!outputsAgree(output, expected))
        throw new Error(`wrong output ${describeDifference(output, expected)}`);

      const milliseconds = timing.median;
      const [first] = results;
      const limit = first ? 1.5 * first.milliseconds * (lines / first.lines) : targetMilliseconds;
      const growth = first ? milliseconds / first.milliseconds : 1;
      const isMet = milliseconds <= limit;
      results.push({ lines, milliseconds, growth, isMet });
      printRow([...[lines, milliseconds, growth, limit].map(figure), verdict(isMet)]);
    } catch (error) {
      return { results, problems: [`${lines} lines: ${error.message}`] };
    }
  }
  return { results, problems: [] };
}
