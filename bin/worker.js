const { workerData } = require("node:worker_threads");

require("./load.js").load(workerData.name).program.serveAsWorker();
