import { documentOrEmpty, isTable } from './document.ts';

/** The parameters that a slider can move: those written as plain numbers. None if the text is not TOML. */
export function numericParameters(text: string): { name: string; value: number }[] {
  const { parameters } = documentOrEmpty(text);
  return Object.entries(isTable(parameters) ? parameters : {}).flatMap(([name, value]) =>
    typeof value === 'number' && Number.isFinite(value) ? [{ name, value }] : [],
  );
}
