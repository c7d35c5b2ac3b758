<!-- W or a parameter as a table: a file, or points in the problem itself. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { sheetsOf } from '../../solver/table/sheets.ts';
  import Choice from '../controls/Choice.svelte';
  import type { Aim } from '../import/importing.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { pointsOf, pointsText, textOf } from './entry.ts';
  import { getForm, INTERPOLATIONS } from './form.ts';
  import PairField from './PairField.svelte';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  /** Without a `parameter`, the table is W. */
  let { parameter }: { parameter?: string } = $props();

  const { drafts, importing } = getWorkspace();
  const form = getForm();

  const path = $derived(parameter === undefined ? ['energy', 'table'] : ['parameters', parameter]);
  const place = $derived(path.join('.'));
  const aim: Aim = $derived({ target: parameter === undefined ? 'energy' : 'parameter', parameter });
  const along = $derived(textOf(form.get([...path, 'along']) ?? 'x'));
  const words = $derived(
    parameter === undefined
      ? { label: 'W(u′)', name: 'W', of: '', pair: ['slope', 'energy'] }
      : { label: 'Table', name: parameter, of: ` of ${parameter}`, pair: [along, 'value'] },
  );

  const file = $derived(form.get([...path, 'file']));
  const sheet = $derived(form.get([...path, 'sheet']));
  const { files } = $derived($drafts.source);
  const text = $derived(typeof file === 'string' && Object.hasOwn(files, file) ? files[file] : undefined);
  const sheets = $derived(sheetsOf(text ?? ''));
  const sheetShown = $derived(sheets.find(({ name }, i) => name === sheet || i + 1 === sheet));
  /** The first lines, from which to choose the columns. */
  const opening = $derived(
    (sheets.length > 0 ? (sheetShown?.text ?? '') : (text ?? ''))
      .slice(0, 2000)
      .trim()
      .split(/\s*[\r\n]/, 3)
      .join('\n'),
  );
</script>

<Row {place} label={words.label} help="Points of {words.pair.join(' and ')}">
  {#snippet children(faultId)}
    <div>
      {#if file === undefined}
        <TextBox
          label="Points of {words.name}"
          lines
          {faultId}
          placeholder={words.pair.join(', ')}
          text={pointsText(form.get([...path, 'points']))}
          ontype={(typed) => form.set([...path, 'points'], pointsOf(typed))}
        />
        <p class="hint">One point a line, or</p>
      {:else}
        <p class="file" title={textOf(file)}><FileSpreadsheet size={15} /><span>{textOf(file)}</span></p>
      {/if}
      <button
        class="small"
        aria-label={parameter && `Choose file for ${parameter}…`}
        aria-describedby={faultId}
        onclick={() => importing.choose(aim)}
      >
        Choose file…
      </button>
      {#if opening}<pre class="hint" title="The file's first lines">{opening}</pre>{/if}
    </div>
  {/snippet}
</Row>
{#if sheets.length > 1 || sheet !== undefined}
  <Row place="{place}.sheet" label="Sheet" help="The workbook's sheet that holds the table">
    <select
      aria-label="Sheet{words.of}"
      value={sheetShown?.name ?? textOf(sheet)}
      onchange={({ currentTarget }) => form.set([...path, 'sheet'], currentTarget.value || undefined)}
    >
      <option value="">The first with a table</option>
      {#each sheets as { name }, i (i)}<option value={name}>{name}</option>{/each}
      {#if sheet !== undefined && !sheetShown}<option>{textOf(sheet)}</option>{/if}
    </select>
  </Row>
{/if}
{#if file !== undefined || form.get([...path, 'columns']) !== undefined}
  <PairField
    place="{place}.columns"
    label="Columns"
    help="The columns of {words.pair.join(' and of ')}: numbers from 1, or names from the header"
    names={[`Column of the ${words.pair[0]}${words.of}`, `Column of the ${words.pair[1]}${words.of}`]}
    between="and"
    defaults={[1, 2]}
  />
{/if}
<Row
  place="{place}.interpolation"
  label="Between"
  help="Straight lines between the points, or a smooth curve through them"
>
  <Choice
    label="Interpolation{words.of}"
    options={INTERPOLATIONS}
    value={textOf(form.get([...path, 'interpolation']) ?? 'linear')}
    onchange={(chosen) => form.set([...path, 'interpolation'], chosen === 'linear' ? undefined : chosen)}
  />
</Row>
{#if parameter === undefined}
  <PairField
    place="energy.table.end_slopes"
    label="Beyond"
    help="The derivative of W before the first point and after the last. Infinite ones are walls."
    names={['Derivative before the table', 'Derivative after the table']}
    between="and"
    defaults={[-Infinity, Infinity]}
  />
{:else if form.shape().kind === 'plate' || along !== 'x'}
  <Row place="{place}.along" label="Along" help="The coordinate that the parameter depends on">
    <Choice
      label="Coordinate{words.of}"
      options={{ x: 'x', y: 'y' }}
      value={along}
      onchange={(chosen) => form.set([...path, 'along'], chosen === 'x' ? undefined : chosen)}
    />
  </Row>
{/if}

<style>
  div {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 5px 8px;
  }
  div > :global(div) {
    grid-column: 1 / -1;
    --most-height: 110px;
  }
  select {
    width: 100%;
  }
  .file {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  pre {
    grid-column: 1 / -1;
    margin: 0;
    padding: 4px 8px;
    overflow: hidden;
    border-radius: 6px;
    background: var(--page);
    font-family: var(--mono);
    text-overflow: ellipsis;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
