<!-- What a run or a sweep came to, as the last cells of its row. -->
<script lang="ts">
  import type { HistoryEntry } from '../../main/api.ts';
  import { formatPercent } from '../../solver/report/number.ts';
  import { energyText } from '../answer/figures.ts';
  import { dateText } from './date.ts';
  import { energiesText, studyText } from './entries.ts';
  import EntryStatus from './EntryStatus.svelte';
  import { briefDoubtsOf, doubtsOf } from './facts.ts';

  let { entry }: { entry: HistoryEntry } = $props();

  const doubts = $derived(briefDoubtsOf(entry));
  const study = $derived(studyText(entry));
  const [day, time] = $derived(dateText(entry.createdAt).split(', '));
</script>

<td class="words">
  <EntryStatus {entry} isBrief />
  {#if doubts}<small class="doubt" title={doubtsOf(entry)}>{doubts}</small>{/if}
</td>
<td>
  {entry.type === 'run' ? energyText(entry.energy) : energiesText(entry)}
  {#if study}<small title="The refinement study’s limit: {study}">→ {study}</small>{/if}
</td>
<td class="spare">{entry.type === 'run' ? formatPercent(entry.mixedFraction) : ''}</td>
<td title="By Twinwell {entry.appVersion}">{day} <small>{time}</small></td>

<style>
  .doubt {
    padding-left: 7px;
    color: var(--caution);
  }
</style>
