// The child process of isolation.js.

/** Imported modules are never freed, and each query is one. */
const casesPerProcess = 20_000;

try {
  const { default: runCase } = await import(process.argv[2]);
  let count = 0;
  process.on('message', async (testCase) => {
    const start = process.cpuUsage();
    let outcome;
    try {
      outcome = await runCase(testCase);
    } catch (error) {
      outcome = {
        status: 'failed',
        reason: `the case could not be run: ${error.message}`,
        detail: error.stack,
      };
    }
    const { user, system } = process.cpuUsage(start);
    outcome = { ...outcome, seconds: (user + system) / 1e6 };
    process.send({ outcome, isWornOut: ++count === casesPerProcess });
  });
  process.send({});
} catch (error) {
  process.send({ fault: error.stack });
}
