<!-- The runs compared: their standing, their energies, and how far those can be trusted. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { caveatBeyondStatus } from '../../solver/report/caveat.ts';
  import { formatPercent } from '../../solver/report/number.ts';
  import { energyText } from '../answer/figures.ts';
  import StatusBadge from '../answer/StatusBadge.svelte';
  import { TERMS } from '../answer/terms.ts';
  import { dateText } from '../history/date.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import RunMark from './RunMark.svelte';
  import type { Shown } from './shown.ts';
  import { BASES, differenceText, errorText, VERDICTS } from './wording.ts';

  let { shown }: { shown: Shown } = $props();

  const workspace = getWorkspace();
  const { comparing } = workspace;
  const group = $props.id();

  /** The button that had the focus is gone. */
  function remove(button: HTMLElement, place: number): void {
    button.closest<HTMLElement>('[aria-label=Compare]')?.focus({ preventScroll: true });
    comparing.remove(place);
  }
</script>

<section class="card" aria-label="Runs">
  <table>
    <thead>
      <tr>
        <th scope="col" class="middle" title="The run that the others are measured from">Reference</th>
        <th scope="col" class="words">Run</th>
        <th scope="col" class="words">Status</th>
        <th scope="col" title={TERMS.mixed}>Mixed region</th>
        <th scope="col" title={TERMS.energy}>Relaxed energy</th>
        <th scope="col" title="An estimate of how far the grid and the solver leave the energy from its limit">
          Its error
        </th>
        <th scope="col" title="The run’s energy minus the reference’s">Energy difference</th>
        <th scope="col"><span class="unseen">Remove</span></th>
      </tr>
    </thead>
    <tbody>
      {#each shown.members as member, k (member.handle)}
        {@const { handle, name, label, result, change, basis } = member}
        {@const stored = $comparing.runs[k]?.stored}
        <tr>
          <td class="middle">
            <input
              type="radio"
              name={group}
              aria-label="{handle} as the reference"
              checked={k === shown.reference}
              onchange={() => comparing.setReference(k)}
            />
          </td>
          <td class="words name">
            <div>
              <RunMark {shown} run={k} />
              <button
                class="link"
                title="Open {name}"
                onclick={() => (stored ? workspace.openRun(stored.id) : workspace.open(member.source))}
              >
                {label}
              </button>
            </div>
            <small>
              {stored ? dateText(stored.createdAt) : 'Not stored'}{label.endsWith(name) ? '' : ` · ${name}`}
            </small>
          </td>
          <td class="words">
            <StatusBadge status={result.status} />
            <small class="doubt" title={result.warnings.map(({ text }) => text).join('\n')}>
              {caveatBeyondStatus(result)}
            </small>
          </td>
          <td>{formatPercent(result.mixedFraction)}</td>
          <td title={String(result.energy)}>{energyText(result.energy, shown.labels[k])}</td>
          <td title={BASES[basis].help}>{errorText(member)}<small>{BASES[basis].text}</small></td>
          {#if change}
            {@const { text, help, tone } = VERDICTS[change.verdict]}
            <td title={help} data-tone={tone}><span>{differenceText(change)}</span><small>{text}</small></td>
          {:else}
            <td><small>{k === shown.reference ? 'The reference' : 'Not comparable'}</small></td>
          {/if}
          <td class="last">
            <button
              class="quiet icon"
              title="Remove from the comparison"
              aria-label="Remove {handle}"
              onclick={({ currentTarget }) => remove(currentTarget, k)}
            >
              <X size={14} />
            </button>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  section {
    position: relative;
    overflow-x: auto;
  }
  th {
    position: static;
    padding-block: 8px;
  }
  .words {
    font-variant-numeric: normal;
    text-align: left;
  }
  .middle {
    text-align: center;
  }
  .name {
    width: 100%;
    min-width: 180px;
    max-width: 0;
  }
  .name div {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .name small {
    padding-left: 32px;
  }
  .name :is(button, small) {
    display: block;
    flex: 0 1 auto;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  small {
    display: block;
    color: var(--muted);
    font-size: 11.5px;
  }
  .doubt {
    width: max-content;
    max-width: 230px;
    color: var(--caution);
    white-space: normal;
  }
  [data-tone] span {
    color: var(--muted);
  }
  [data-tone='good'] span {
    color: var(--text);
    font-weight: 600;
  }
  [data-tone='caution'] small {
    color: var(--caution);
  }
  .last {
    padding: 0 6px 0 0;
  }
</style>
