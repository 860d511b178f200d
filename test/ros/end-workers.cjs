// Preloaded into the node: SIGUSR2 ends all its threads, as a crash would.
const workers = [];
process.on('worker', (worker) => workers.push(worker));
process.on('SIGUSR2', () => workers.forEach((worker) => worker.terminate()));
