<script lang="ts">
  import { formatNumber } from '../../solver/report/number.ts';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { textOf } from './entry.ts';
  import Field from './Field.svelte';
  import { getForm, settingsShown } from './form.ts';
  import Row from './Row.svelte';
  import Section from './Section.svelte';

  const form = getForm();
  const { solving } = getWorkspace();

  const METHOD = ['solver', 'method'];
  const METHODS = { auto: 'Auto', paper: 'Paper' };
  const HELP =
    'Auto is fast and needs no tuning. Paper is the published split Bregman algorithm, with its own settings.';

  /** The default that the answer on screen used, which can depend on the problem. */
  function defaultText(key: string): string {
    const used = $solving.stale ? undefined : $solving.answer?.result.settings[key];
    if (used === undefined) return 'default';
    return `default: ${used === Infinity ? 'no limit' : formatNumber(used, 3)}`;
  }
</script>

<div>
  <Section place="solver" title="Solver">
    <Row place="solver.method" label="Method" help={HELP}>
      <Choice
        label="Method"
        options={METHODS}
        value={textOf(form.get(METHOD) ?? 'auto')}
        onchange={(method) => form.set(METHOD, method)}
      />
    </Row>
    <Field
      place="solver.initial"
      label="Start from"
      help="A formula of x to descend from. Left blank, the solver tries several starts and keeps the lowest minimum."
      blank="several starts"
    />
    {#each settingsShown(form.get(['solver'])) as { key, label, help } (key)}
      <Field place="solver.{key}" {label} {help} blank={defaultText(key)} />
    {/each}
  </Section>
</div>

<style>
  div {
    --label-width: 92px;
  }
</style>
