// CommonJS, because only `require` is at once lazy, blocking and visible to an application's bundler.
module.exports = () => require("iconv-lite");
