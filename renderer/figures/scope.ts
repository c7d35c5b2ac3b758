// The plots and maps of one page, which find it by context and can then be exported alone or together.
import { getContext, onDestroy, setContext } from 'svelte';
import { getWorkspace } from '../workspace/workspace.ts';
import type { Origin, Panel, Table } from './figure.ts';

export interface FigureScope {
  /** Opens the dialog on all the page's plots and maps, with one of them or all chosen. */
  open: (only?: Element) => void;
  /** Gives the function that takes the card out again. */
  add: (card: Element, panel: () => Panel) => () => void;
}

const KEY = Symbol('figures');

const inPageOrder = (a: Element, b: Element): number =>
  a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Call in the script of a page's component. `origin` is null while there is nothing to export. */
export function provideFigures(
  page: string,
  origin: () => Origin | null,
  tables: () => Table[] = () => [],
): FigureScope {
  const { figures } = getWorkspace();
  const cards = new Map<Element, () => Panel>();
  const scope: FigureScope = {
    open(only) {
      const ordered = [...cards].sort(([a], [b]) => inPageOrder(a, b));
      const at = ordered.findIndex(([card]) => card === only);
      figures.open(
        origin(),
        ordered.map(([, panel]) => panel()),
        at < 0 ? undefined : at,
      );
    },
    add(card, panel) {
      cards.set(card, panel);
      return () => cards.delete(card);
    },
  };
  onDestroy(figures.serve(page, { open: () => scope.open(), origin, tables }));
  return setContext(KEY, scope);
}

/** Keeps the cards under a component out of their page's figures. */
export const withholdFigures = (): void => void setContext(KEY, null);

export const figureScope = (): FigureScope | null => getContext<FigureScope | null | undefined>(KEY) ?? null;
