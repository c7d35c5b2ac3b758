<!-- The imported curve, with its envelope and its common tangents if it is to be W. -->
<script lang="ts">
  import { count } from '../../solver/problem/wording.ts';
  import { formatNumber } from '../../solver/report/number.ts';
  import { withUnit } from '../../solver/report/terms.ts';
  import PlotCard from '../plots/PlotCard.svelte';
  import type { Plan } from './plan.ts';

  let { plan, isWaiting }: { plan?: Plan; isWaiting: boolean } = $props();

  const MOST_LISTED = 3;
  const gaps = $derived(plan?.gaps ?? []);
  const widest = $derived(gaps.toSorted((a, b) => b.to - b.from - (a.to - a.from)).slice(0, MOST_LISTED));
</script>

{#if plan?.plot}
  <div class="plot"><PlotCard plot={plan.plot} /></div>
  <section aria-label="Findings" aria-live="polite">
    <strong>{plan.finding}</strong>
    <ul>
      {#each widest.toSorted((a, b) => a.from - b.from) as { from, to, stress } (from)}
        <li>
          Slopes {formatNumber(from, 5)} and {withUnit(formatNumber(to, 5), { unit: plan.units?.slope })} mix,
          <span>at stress {withUnit(formatNumber(stress, 5), { unit: plan.units?.stress })}</span>
        </li>
      {/each}
      {#if gaps.length > MOST_LISTED}<li><span>and {count(gaps.length - MOST_LISTED)} narrower</span></li>{/if}
    </ul>
  </section>
{:else}
  <div class="empty card">
    <strong>{isWaiting ? 'Your curve will appear here' : 'There is no curve yet'}</strong>
    <p>
      {isWaiting
        ? 'Choose a text file or an .xlsx workbook with a column of slopes, such as strains or compositions, and one of energies.'
        : 'Choose other columns, or mend the fault under Text. Your file is not changed.'}
    </p>
  </div>
{/if}

<style>
  /* The plot takes the room that the messages leave. */
  .plot {
    display: grid;
    flex: 1 0 auto;
  }
  .plot :global(.frame) {
    flex: 1 0 150px;
    height: auto;
  }
  ul {
    list-style: none;
    font-variant-numeric: tabular-nums;
  }
  span {
    color: var(--muted);
  }
  .empty {
    flex: 1;
    align-content: center;
    margin: 0;
    padding: 24px 48px;
  }
</style>
