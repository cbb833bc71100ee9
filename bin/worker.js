require("./load.js").program.serveAsWorker();
