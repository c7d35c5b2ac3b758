<script lang="ts">
  import Card from '../controls/Card.svelte';
  import RunMark from './RunMark.svelte';
  import type { Shown } from './shown.ts';
  import { differenceText, VERDICTS } from './wording.ts';

  let { shown }: { shown: Shown } = $props();

  const HELP =
    'Only what differs is listed, and what departs from the reference is marked. Names, notes, comments and spacing do not count. Tables are compared by their points.';
</script>

<Card title="Inputs that differ" help={HELP}>
  {#if shown.inputs.length === 0}
    <p>None: the problem, the grid, the solver’s settings and the version of Twinwell are the same.</p>
  {:else}
    <!-- It scrolls, so the keyboard must be able to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div tabindex="0" role="group" aria-label="Table">
      <table>
        <thead>
          <tr>
            <th scope="col">Input</th>
            {#each shown.members as { handle, label }, run (handle)}
              <th scope="col" title={label}><RunMark {shown} {run} /> {handle}</th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each shown.inputs as { key, label, entries } (key)}
            <tr>
              <th scope="row" title={key}>{label}</th>
              {#each entries as { text, remark, sameAs }, run (run)}
                <td>
                  <svelte:element this={sameAs === entries[shown.reference].sameAs ? 'code' : 'mark'}>
                    {text || '–'}
                  </svelte:element>
                  {#if remark}<small>{remark}</small>{/if}
                </td>
              {/each}
            </tr>
          {/each}
        </tbody>
        <tfoot>
          <tr>
            <th scope="row">Energy difference</th>
            {#each shown.members as { handle, change }, run (handle)}
              <td title={change && VERDICTS[change.verdict].help}>
                {#if change}
                  <code>{differenceText(change)}</code>
                  {#if change.verdict !== 'beyond'}<small>{VERDICTS[change.verdict].text}</small>{/if}
                {:else}
                  <small>{run === shown.reference ? 'The reference' : 'Not comparable'}</small>
                {/if}
              </td>
            {/each}
          </tr>
        </tfoot>
      </table>
    </div>
  {/if}
</Card>

<style>
  p {
    padding-bottom: 4px;
    color: var(--muted);
  }
  div {
    max-height: 340px;
    margin-right: 6px;
    overflow: auto;
  }
  th,
  td {
    text-align: left;
    vertical-align: baseline;
  }
  th:first-child {
    width: 1%;
    padding: 4px 24px 4px 0;
  }
  tfoot {
    position: sticky;
    bottom: 0;
    background: var(--surface);
  }
  th[scope='row'] {
    position: static;
    border-top: 1px solid var(--line);
    color: var(--text);
  }
  td {
    min-width: 104px;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  code,
  mark {
    padding: 1px 4px;
    border-radius: 4px;
    font: 12px/1.6 var(--mono);
  }
  mark {
    background: var(--selection);
    color: inherit;
  }
  small {
    display: block;
    padding-left: 4px;
    color: var(--muted);
    font-size: 11.5px;
  }
</style>
