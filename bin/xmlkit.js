#!/usr/bin/env node
const tune = require("./tune.js");

tune(process.argv[2]);
const { program } = require("./load.js").load(process.argv[2]);
tune.afterLoading(process.argv[2]);

program.main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
