import { writeFileSync } from 'node:fs';
import { program } from 'commander';
import { drawChart } from './draw-chart.js';
import { merged, readRuns, withRelativeTimes } from './several-runs.js';

program
  .name('node test/bench/chart.js')
  .argument(
    '<files...>',
    'one or more runs, from `node test/bench/main.js --json`, and the SVG file to write',
  )
  .action((files) => {
    try {
      const svg = files.pop();
      if (files.length === 0) throw new Error('name the figures and the file to write.');
      const runs = readRuns(files);
      if (!runs[0].means?.length) throw new Error(`${files[0]} holds no ratios between xqup and a peer.`);
      writeFileSync(svg, drawChart(merged(runs.map(withRelativeTimes))));
    } catch (error) {
      program.error(`error: ${error.message}`);
    }
  })
  .parse();
