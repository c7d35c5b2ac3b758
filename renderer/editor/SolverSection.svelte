<script lang="ts">
  import { setValue } from '../../solver/problem/edit.ts';
  import { formatNumber } from '../../solver/report/number.ts';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { textOf } from './entry.ts';
  import Field from './Field.svelte';
  import { getForm, settingsShown } from './form.ts';
  import ListField from './ListField.svelte';
  import Row from './Row.svelte';
  import Section from './Section.svelte';

  const form = getForm();
  const workspace = getWorkspace();
  const { solving } = workspace;

  const METHOD = ['solver', 'method'];
  const GRID_METHODS = { auto: 'Auto', paper: 'Paper' };
  const METHODS = { ...GRID_METHODS, pontryagin: 'Pontryagin' };
  const HELP =
    'Auto is fast and needs no tuning. Paper is the published split Bregman algorithm, with its own settings. Pontryagin builds the solution from the Hamiltonian, with no grid, when V has no x in it.';
  const SEARCH = ['solver', 'search'];
  const SEARCH_HELP =
    'When V is not convex in u, look over the whole range of u for other minima. Off, the solver only descends from its start.';
  const MINIMUM = ['solver', 'minimum'];

  const isExact = $derived(form.get(METHOD) === 'pontryagin');
  const { kind, fields } = $derived(form.shape());
  const methods: Record<string, string> = $derived(kind && !isExact ? GRID_METHODS : METHODS);
  const isRanked = $derived(form.get(MINIMUM) !== undefined);

  function setSearch(isOn: boolean): void {
    // A minimum chosen by its rank would keep the search going.
    workspace.rewrite((text) =>
      isOn ? setValue(text, SEARCH, undefined) : setValue(setValue(text, SEARCH, false), MINIMUM, undefined),
    );
  }

  /** The default that the answer on screen used, which can depend on the problem. */
  function defaultText(key: string): string {
    const used = $solving.stale ? undefined : $solving.answer?.result.settings[key];
    if (used === undefined) return key === 'max_seconds' ? 'default: no limit' : 'default';
    return `default: ${used === Infinity ? 'no limit' : formatNumber(used, 3)}`;
  }
</script>

<div>
  <Section place="solver" title="Solver">
    <Row place="solver.method" label="Method" help={HELP}>
      <Choice
        label="Method"
        options={methods}
        value={textOf(form.get(METHOD) ?? 'auto')}
        onchange={(method) => form.set(METHOD, method)}
      />
    </Row>
    {#if kind === 'rod'}
      <ListField
        place="solver.initial"
        label="Start from"
        help="A formula of x for each field, to descend from"
        names={fields.map((name) => `Start of ${name}`)}
        blanks={fields}
        fill={0}
      />
    {:else if kind === 'plate'}
      <Field
        place="solver.initial"
        label="Start from"
        help="A formula of x and y to descend from. Left blank, the solver chooses its own starts."
        blank="the solver’s own"
      />
    {:else}
      <Field
        place="solver.initial"
        label="Start from"
        help="A formula of x to descend from. Left blank, the solver starts from the lowest minimum that the search finds. Pontryagin uses it only to choose among equal minima."
        blank={form.get(SEARCH) === false && !isExact ? 'a straight line' : 'the lowest found'}
      />
    {/if}
    {#if !isExact || form.get(SEARCH) !== undefined}
      <Row place="solver.search" label="Search" help={SEARCH_HELP}>
        <Choice
          label="Search for other minima"
          options={{ on: 'On', off: 'Off' }}
          value={form.get(SEARCH) === false && !isRanked ? 'off' : 'on'}
          onchange={(chosen) => setSearch(chosen === 'on')}
        />
      </Row>
    {/if}
    {#if isRanked}
      <Row place="solver.minimum" label="Minimum" help="The rank of the minimum shown, from 1 for the lowest">
        <p>
          Number {textOf(form.get(MINIMUM))}{form.get(['solver', 'initial']) !== undefined
            ? ', in place of the start'
            : ''}
        </p>
        <button class="link" onclick={() => workspace.chooseMinimum(undefined)}>Clear</button>
      </Row>
    {/if}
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
