// Converts between the canonical literals of xs:hexBinary and xs:base64Binary.

export function hexToBase64(hex: string): string {
  return btoa(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
}

export function base64ToHex(base64: string): string {
  return atob(base64).replace(/./gs, (octet) => octet.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0"));
}
