<!-- The distinct minima, to flip between. -->
<script lang="ts">
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import type { Labels } from '../../solver/problem/labels.ts';
  import type { AnyResult } from '../../solver/vector/result.ts';
  import { countText } from '../answer/figures.ts';
  import Card from '../controls/Card.svelte';
  import { lookUp } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { picturesOf, searchText, tilesOf } from './minima.ts';
  import MinimumPicture from './MinimumPicture.svelte';

  let { result, labels }: { result: AnyResult; labels: Labels } = $props();

  const workspace = getWorkspace();
  const { drafts } = workspace;

  const HELP =
    'V is not convex in u, so the energy can have several minima. These are the distinct ones found, mirror images included, lowest first. Choose one to see it in full. The search is no proof that there is none lower.';

  const tiles = $derived(tilesOf(result.minima, labels));
  const pictures = $derived(picturesOf(result));
  const hasLeftStart = $derived(
    ['initial', 'minimum'].every((key) => lookUp($drafts.source, ['solver', key]) !== undefined),
  );

  /** Sideways only: the page itself must not move under a slider. */
  function revealShown(list: HTMLElement): void {
    const tile = list.children.item(tiles.findIndex(({ minimum }) => minimum.shown))?.getBoundingClientRect();
    const view = list.getBoundingClientRect();
    if (tile && (tile.left < view.left || tile.right > view.right)) {
      list.scrollLeft += (tile.left + tile.right - view.left - view.right) / 2;
    }
  }
</script>

{#if tiles.length > 1 || (tiles.length > 0 && hasLeftStart)}
  <Card title="Minima found" help={HELP}>
    {#snippet actions()}
      {#if hasLeftStart}
        <button class="small" onclick={() => workspace.chooseMinimum(undefined)}>
          <Undo2 size={13} /> Back to my start
        </button>
      {/if}
    {/snippet}
    <ul {@attach revealShown}>
      {#each tiles as { minimum, name, energy, remark }, i (name)}
        <li>
          <button
            aria-pressed={minimum.shown}
            title="Energy {minimum.energy} on {countText(minimum.cells)} cells"
            onclick={() => workspace.chooseMinimum(minimum.rank ?? undefined)}
          >
            <MinimumPicture picture={pictures[i]} />
            <span><span class="hint">{name}</span> <strong>{energy}</strong> <span class="hint">{remark}</span></span>
          </button>
        </li>
      {/each}
    </ul>
    {#if !result.kind && result.search}<p class="hint">{searchText(result.search, labels)}</p>{/if}
  </Card>
{/if}

<style>
  ul {
    display: flex;
    gap: 8px;
    margin: 0 6px 2px -3px;
    padding: 3px;
    overflow-x: auto;
    list-style: none;
  }
  /* It wraps to the tiles' width. */
  p {
    contain: inline-size;
  }
  li {
    display: flex;
    flex: none;
  }
  li button {
    gap: 10px;
    height: auto;
    padding: 5px 12px 5px 8px;
    font-weight: 400;
    font-variant-numeric: tabular-nums;
    text-align: left;
  }
  li button > span {
    display: grid;
    min-width: 74px;
    line-height: 16px;
  }
  li [aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: inset 0 0 0 1px var(--accent);
  }
</style>
