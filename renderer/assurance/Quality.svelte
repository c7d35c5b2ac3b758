<!-- The checks on the answer, in plain words. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Labels } from '../../solver/problem/labels.ts';
  import { describeChecks } from '../../solver/report/quality.ts';
  import type { AnyResult } from '../../solver/vector/result.ts';
  import Card from '../controls/Card.svelte';

  let { result, labels }: { result: AnyResult; labels: Labels } = $props();

  const help = $derived(
    `Tests that a true minimum must pass. They judge the answer on its own grid; ${result.kind ? 'a run with more cells' : 'the refinement study'} tells how much the grid matters.`,
  );
  const VERDICTS = {
    true: { Icon: CircleCheck, word: 'Passed' },
    false: { Icon: TriangleAlert, word: 'Failed' },
    null: { Icon: Info, word: 'Note' },
  };
</script>

<Card title="Checks" {help}>
  <ul>
    {#each describeChecks(result, labels) as { title, text, passed } (title)}
      {@const { Icon, word } = VERDICTS[`${passed}`]}
      <li>
        <span class={word} role="img" aria-label={word}><Icon size={16} /></span>
        <p><strong>{title}</strong> {text}</p>
      </li>
    {/each}
  </ul>
</Card>

<style>
  ul {
    display: grid;
    gap: 8px;
    margin: 2px 6px 6px 0;
  }
  li {
    display: flex;
    gap: 8px;
  }
  span {
    display: flex;
    margin-top: 1px;
    color: var(--muted);
  }
  .Passed {
    color: var(--good);
  }
  .Failed {
    color: var(--caution);
  }
  p {
    color: var(--muted);
    font-size: 12.5px;
  }
  strong {
    display: block;
    color: var(--text);
    font-size: 13px;
  }
</style>
