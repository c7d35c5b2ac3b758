// As much of XML as a workbook's parts need: elements that never nest in their own kind, their attributes and their text.

export interface Element {
  attributes: string;
  inner: string;
}

/** With any prefix. One that is never closed runs to the end, so that no text is searched twice. */
export const elementPattern = (name: string): RegExp =>
  new RegExp(String.raw`<(?:\w+:)?${name}(\s(?:"[^"<]*"|[^<>"])*?)?(?:/>|>([^]*?)(?:</(?:\w+:)?${name}\s*>|$))`, 'g');

export const elementsOf = (xml: string, name: string): Element[] =>
  Array.from(xml.matchAll(elementPattern(name)), ([, attributes = '', inner = '']) => ({ attributes, inner }));

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Excel writes a control character as `_x000D_`. */
export const unescaped = (text: string): string =>
  text.replace(
    /&(amp|lt|gt|quot|apos);|&#(\d+|x[\da-fA-F]+);|_(x[\dA-F]{4})_|<!\[CDATA\[([^<]*?)\]\]>/g,
    (_, name?: string, code?: string, control?: string, raw?: string) =>
      raw ?? (name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code ?? control}`))),
  );

/** Gives a reader of the attribute of this name. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    return match?.[1] ?? match?.[2];
  };
}

const [RUN, PHONETIC] = ['t', 'rPh'].map(elementPattern);

/** Of a string, which may be in runs of several fonts, with a guide to its pronunciation. */
export const stringOf = (xml: string): string =>
  Array.from(xml.replace(PHONETIC, '').matchAll(RUN), ([, , inner = '']) => unescaped(inner)).join('');
