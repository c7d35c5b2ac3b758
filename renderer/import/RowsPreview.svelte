<!-- A table's rows as they were split into cells, with the chosen columns and any bad row marked. -->
<script lang="ts">
  import { count } from '../../solver/problem/wording.ts';
  import type { Reading } from './reading.ts';

  let { reading }: { reading: Reading } = $props();

  const isChosen = (i: number): boolean => reading.columns.includes(i + 1);
  const reveal = (row: HTMLElement): void => row.scrollIntoView({ block: 'center', inline: 'start' });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div role="region" aria-label="Rows" tabindex="0">
  <table>
    <thead>
      <tr>
        <th class="number">{reading.isAcross ? 'Point' : 'Line'}</th>
        {#each reading.headings as { name, unit }, i (i)}
          <th class:chosen={isChosen(i)} title={name}>{name || i + 1}{unit ? ` (${unit})` : ''}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each reading.rows as { number, cells, isBad } (number)}
        <tr class:bad={isBad} {@attach isBad && reveal}>
          <td class="number">{number}</td>
          {#each { length: Math.max(reading.headings.length, isBad ? cells.length : 0) }, i (i)}
            <td class:chosen={isChosen(i)}>{cells[i]}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if reading.rowCount > reading.rows.length}
    <p class="hint">{count(reading.rowCount - reading.rows.length)} more rows are read, but not shown.</p>
  {/if}
</div>

<style>
  div {
    flex: 1;
    min-height: 110px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  th,
  td {
    max-width: 190px;
    padding: 2px 8px;
    overflow: hidden;
    color: var(--muted);
    font-size: 12px;
    text-overflow: ellipsis;
  }
  .number {
    width: 1%;
    font-size: 11px;
  }
  .chosen {
    background: color-mix(in srgb, var(--accent) 9%, var(--surface));
    color: var(--text);
  }
  th.chosen {
    font-weight: 600;
  }
  .bad td {
    background: var(--bad-wash);
    color: var(--bad);
  }
  p {
    position: sticky;
    left: 0;
    padding: 6px 8px;
  }
</style>
