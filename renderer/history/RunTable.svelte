<script lang="ts">
  import type { RunSummary } from '../../main/api.ts';
  import { formatPercent } from '../../solver/report/number.ts';
  import { countText, energyText, gridText } from '../answer/figures.ts';
  import StatusBadge from '../answer/StatusBadge.svelte';
  import { dateText } from './date.ts';

  let { runs, shownId, onopen }: { runs: RunSummary[]; shownId?: number; onopen: (id: number) => void } = $props();

  /** The arrow keys work as soon as the list is shown. */
  const focusFirst = (body: HTMLElement): void => body.querySelector('button')?.focus();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const row = event.currentTarget.closest('tr');
    const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    next.querySelector('button')?.focus();
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col">Run</th>
      <th scope="col" class="words name">Problem</th>
      <th scope="col" class="words">Kind</th>
      <th scope="col" class="words">Status</th>
      <th scope="col">Relaxed energy</th>
      <th scope="col">Microstructure</th>
      <th scope="col" title="Intervals of microstructure, or a plate’s regions">Parts</th>
      <th scope="col">Cells</th>
      <th scope="col" class="words">Method</th>
      <th scope="col">Stored</th>
    </tr>
  </thead>
  <tbody {@attach focusFirst}>
    {#each runs as run (run.id)}
      <!-- The button is the keyboard's way in; its click rises to the row. -->
      <tr aria-current={run.id === shownId} onclick={() => onopen(run.id)}>
        <td class="aside">{run.id}</td>
        <td class="words name">
          <button class="link" title={run.name} {onkeydown}>{run.name.trim() || 'Untitled problem'}</button>
        </td>
        <td class="words">{run.kind}</td>
        <td class="words"><StatusBadge status={run.status} /></td>
        <td>{energyText(run.energy)}</td>
        <td>{formatPercent(run.mixedFraction)}</td>
        <td>{countText(run.intervalCount)}</td>
        <td>{gridText(run.grid)}</td>
        <td class="words">{run.method}</td>
        <td class="aside" title="By Twinwell {run.appVersion}">{dateText(run.createdAt)}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    padding: 8px 10px;
  }
  th {
    box-shadow: 0 1px var(--line);
  }
  :is(th, td):last-child {
    padding-right: 16px;
  }
  tbody tr {
    cursor: pointer;
  }
  tbody tr:hover {
    background: var(--page);
  }
  [aria-current='true'] td:first-child {
    box-shadow: inset 3px 0 var(--accent);
  }
  .words {
    text-align: left;
  }
  .name {
    width: 100%;
    max-width: 0;
  }
  .aside {
    color: var(--muted);
  }
  button {
    display: block;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    scroll-margin-top: 48px;
  }
</style>
