<!-- The details of a sweep's row that has no run: a point that failed, or the points still to be read. -->
<script lang="ts">
  import type { PointEntry } from '../../main/api.ts';
  import { countText } from '../answer/figures.ts';
  import Callout from '../controls/Callout.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import FactList from './FactList.svelte';
  import { valuesOf } from './facts.ts';

  let { sweep, point }: { sweep: number; point?: PointEntry } = $props();

  const workspace = getWorkspace();
</script>

<section class="card" aria-label="Details">
  <h3>{point ? `Point ${countText(point.position + 1)}` : 'More points'} of sweep {sweep}</h3>
  {#if point}<Callout tone="caution">This point failed. {point.error}</Callout>{/if}
  <button onclick={() => workspace.openEntry({ type: 'sweep', id: sweep })}>Open the sweep</button>
  <FactList title="Parameters" facts={valuesOf(point?.parameters ?? {})} />
</section>

<style>
  section {
    display: grid;
    align-content: start;
    gap: 8px;
    padding: 12px 14px 14px;
    overflow: hidden auto;
  }
</style>
