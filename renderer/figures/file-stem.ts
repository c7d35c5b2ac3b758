/** A name, made fit to begin a file's name on any system. */
export function stemOf(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['problem'];
  return [...words.join('-')].slice(0, 60).join('').replace(/-$/, '');
}
