import { readFileSync, writeFileSync } from 'node:fs';
import { program } from 'commander';
import { drawChart } from './draw-chart.js';

program
  .name('node test/bench/chart.js')
  .argument('<json>', 'the figures, from `node test/bench/main.js --json`')
  .argument('<svg>', 'the file to write')
  .action((json, svg) => {
    try {
      const report = JSON.parse(readFileSync(json, 'utf8'));
      if (!report.means?.length) throw new Error(`${json} holds no ratios between xqup and a peer.`);
      writeFileSync(svg, drawChart(report));
    } catch (error) {
      program.error(`error: ${error.message}`);
    }
  })
  .parse();
