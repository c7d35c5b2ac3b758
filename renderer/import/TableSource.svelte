<!-- Where the table comes from, which of its columns are taken, and how it was read. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { untrack } from 'svelte';
  import { titleOf } from '../../solver/problem/labels.ts';
  import type { Role } from '../../solver/table/points.ts';
  import { sheetsOf } from '../../solver/table/sheets.ts';
  import Callout from '../controls/Callout.svelte';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { PASTED } from './adopt.ts';
  import type { Offer } from './importing.ts';
  import { withColumn, type Columns, type Reading } from './reading.ts';
  import RowsPreview from './RowsPreview.svelte';

  interface Props {
    offer: Offer;
    sheets: string[];
    reading?: Reading;
    role: Role;
    sheet?: string;
    columns?: Columns;
  }
  let { offer, sheets, reading, role, sheet = $bindable(), columns = $bindable() }: Props = $props();

  const { importing } = getWorkspace();
  /** A longer text would make each keystroke slow. */
  const LONGEST_TEXT = 200_000;
  const PROMPT =
    'Paste two columns from a spreadsheet, or type them:\n\nstrain\tenergy (eV)\n0.00\t0.000\n0.05\t0.012\n0.10\t0.003';
  const SIDES = { energy: ['Slope', 'Energy'], profile: ['Position x', 'Value'] };

  const { file } = $derived(offer);
  const sheetShown = $derived(sheet ?? reading?.sheet ?? sheets.at(0));
  const text = $derived(sheetsOf(file?.text ?? '').find(({ name }) => name === sheetShown)?.text ?? file?.text ?? '');
  const hasRows = $derived(Boolean(reading?.rows.length));

  /** The text as last typed here. Any other has just arrived, and is shown as rows. */
  let typed: string | undefined;
  let view = $derived(file?.text === untrack(() => typed) ? 'text' : 'rows');

  function oninput({ currentTarget }: { currentTarget: HTMLTextAreaElement }): void {
    typed = currentTarget.value;
    importing.type(typed);
  }

  function onpaste(event: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    const { selectionStart, selectionEnd, value, form } = event.currentTarget;
    const replacesAll = selectionEnd - selectionStart === value.length;
    if (!replacesAll || !event.clipboardData || !importing.paste(event.clipboardData)) return;
    event.preventDefault();
    // The box that had the focus gives way to the rows.
    requestAnimationFrame(() => form?.querySelector<HTMLElement>('[type=submit]:enabled, [role=region]')?.focus());
  }
</script>

<section aria-label="Table">
  <header>
    <button onclick={() => importing.choose()}>Choose file…</button>
    <p title={file?.name}>
      {#if file && file.name !== PASTED}<FileSpreadsheet size={15} /><strong>{file.name}</strong>
      {:else if file?.text}<strong>Pasted text</strong>
      {:else}<span>or drop one here, or paste cells</span>{/if}
    </p>
    {#if hasRows && text.length <= LONGEST_TEXT}
      <Choice label="Show" options={{ rows: 'Rows', text: 'Text' }} value={view} onchange={(shown) => (view = shown)} />
    {/if}
  </header>
  {#if offer.failure}<Callout tone="bad">{offer.failure}</Callout>{/if}
  {#if sheets.length > 1 || hasRows}
    <div class="selects">
      {#if sheets.length > 1}
        <label>
          <span>Sheet</span>
          <select value={sheetShown} onchange={({ currentTarget }) => (sheet = currentTarget.value)}>
            {#each sheets as name, i (i)}<option value={name}>{name}</option>{/each}
          </select>
        </label>
      {/if}
      {#if reading && hasRows}
        {#each SIDES[role] as side, at (at)}
          <label>
            <span>{side}</span>
            <select
              value={reading.columns[at]}
              onchange={({ currentTarget }) => (columns = withColumn(reading.columns, at, Number(currentTarget.value)))}
            >
              {#each reading.headings as { name, unit }, i (i)}
                <option value={i + 1}>
                  {titleOf({ unit }, name ? `${i + 1}: ${name}` : `${reading.isAcross ? 'Row' : 'Column'} ${i + 1}`)}
                </option>
              {/each}
            </select>
          </label>
        {/each}
      {/if}
    </div>
  {/if}
  {#if reading && hasRows && view === 'rows'}
    <RowsPreview {reading} />
  {:else}
    <textarea
      class="box"
      aria-label="Paste area"
      placeholder={PROMPT}
      spellcheck="false"
      wrap="off"
      readonly={text.length > LONGEST_TEXT}
      value={text.slice(0, LONGEST_TEXT)}
      {oninput}
      {onpaste}></textarea>
  {/if}
  {#if reading?.how}<p class="hint" aria-label="How it was read">{reading.how}</p>{/if}
  {#if reading?.fault || reading?.remarks.length}
    <div class="remarks">
      {#if reading.fault}<Callout tone="bad">{reading.fault}</Callout>{/if}
      {#each reading.remarks as remark, i (i)}<Callout tone="caution">{remark}</Callout>{/each}
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  header,
  header p,
  .selects {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  header p {
    flex: 1;
    gap: 5px;
    min-width: 0;
  }
  strong {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  span {
    color: var(--muted);
  }
  label {
    flex: 1;
    min-width: 0;
    font-size: 12px;
  }
  select {
    width: 100%;
    font-size: 13px;
  }
  textarea {
    flex: 1;
    min-height: 110px;
    resize: none;
    tab-size: 12;
  }
  .remarks {
    display: grid;
    flex: none;
    gap: 6px;
    max-height: 45%;
    overflow-y: auto;
  }
</style>
