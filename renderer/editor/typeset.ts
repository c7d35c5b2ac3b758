// Sets TeX in an element, within the element's width if it can.
import katex from 'katex';
import 'katex/dist/katex.min.css';
import type { Attachment } from 'svelte/attachments';

const LEAST_SCALE = 0.75;
/** KaTeX's struts reach this many pixels past what it draws. */
const OVERHANG = 3;

function render(tex: string, element: HTMLElement): void {
  katex.render(`\\displaystyle ${tex}`, element, {
    throwOnError: false,
    maxExpand: Infinity,
    strict: 'ignore',
    trust: false,
  });
}

function renderToFit(tex: string, element: HTMLElement): void {
  const share = (): number => (element.clientWidth + OVERHANG) / element.scrollWidth;
  element.style.fontSize = '';
  render(tex, element);
  // KaTeX breaks no line inside brackets that stretch.
  if (share() < 1) render(tex.replaceAll('\\left(', '\\bigl(').replaceAll('\\right)', '\\bigr)'), element);
  if (share() < 1) {
    const size = parseFloat(getComputedStyle(element).fontSize);
    element.style.fontSize = `${Math.max(LEAST_SCALE, 0.98 * share()) * size}px`;
  }
}

/** `width` is that of the space around it, so that a change sets it again. */
export const typeset =
  (tex: string, width: number): Attachment<HTMLElement> =>
  (element) => {
    if (width === 0) return;
    renderToFit(tex, element);
    // KaTeX's fonts load when first used, and change every width.
    let isCurrent = true;
    if (document.fonts.status === 'loading')
      void document.fonts.ready.then(() => isCurrent && renderToFit(tex, element));
    return () => (isCurrent = false);
  };
