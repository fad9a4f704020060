/** FNV-1a, of 32 bits. It notices accidents, and is no defence against forgery. */
export function checksumOf(bytes: Uint8Array): string {
  let hash = 0x811c9dc5;
  for (let k = 0; k < bytes.length; k++) hash = Math.imul(hash ^ bytes[k], 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
