// Loads packages on first use. CommonJS, because only `require` is at once lazy, blocking and visible to an
// application's bundler.
exports.requireIconv = () => require("iconv-lite");
exports.requireGlob = () => require("tinyglobby");
