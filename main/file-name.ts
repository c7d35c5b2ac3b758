const MAX_STEM = 60;

/** A name that is safe on every system, leaves no folder and hides no file. It ends in one of the extensions. */
export function fileNameFor(suggestion: string, extensions: readonly string[]): string {
  const kept = extensions.find((extension) => suggestion.toLowerCase().endsWith(`.${extension}`));
  const stem = (kept === undefined ? suggestion : suggestion.slice(0, -kept.length - 1))
    .slice(0, MAX_STEM)
    .replace(/[\p{C}<>:"/\\|?*]+/gu, '-')
    .replace(/^[\s.-]+|[\s.]+$/g, '')
    // Windows keeps these names for devices.
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1-file');
  return `${stem || 'untitled'}.${kept ?? extensions[0]}`;
}
