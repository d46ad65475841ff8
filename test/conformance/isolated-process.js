// The child process of isolation.js.

/** Imported modules are never freed, and each query is one. */
const casesPerProcess = 5000;

try {
  const { default: runCase } = await import(process.argv[2]);
  let count = 0;
  process.on('message', async (testCase) => {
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
    process.send({ outcome, isWornOut: ++count === casesPerProcess });
  });
  process.send({});
} catch (error) {
  process.send({ fault: error.stack });
}
