export function requireIconv(): typeof import("iconv-lite");
export function requireGlob(): typeof import("tinyglobby");
