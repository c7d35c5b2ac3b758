<!-- W as a table: a file, or points in the problem itself. -->
<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { pointsOf, pointsText, textOf } from './entry.ts';
  import { getForm } from './form.ts';
  import PairField from './PairField.svelte';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  const workspace = getWorkspace();
  const form = getForm();

  const POINTS = ['energy', 'table', 'points'];
  const file = $derived(form.get(['energy', 'table', 'file']));
  const { drafts } = workspace;
  /** The file's first lines, from which to choose the columns. */
  const opening = $derived.by(() => {
    const { files } = $drafts.source;
    if (typeof file !== 'string' || !Object.hasOwn(files, file)) return '';
    return files[file]
      .slice(0, 2000)
      .trim()
      .split(/\r\n?|\n/, 3)
      .join('\n');
  });
</script>

<Row place="energy.table" label="W(u′)" help="Points of slope and energy, joined by straight lines">
  {#snippet children(faultId)}
    <div>
      {#if file === undefined}
        <TextBox
          label="Points of W"
          lines
          {faultId}
          placeholder="slope, energy"
          text={pointsText(form.get(POINTS))}
          ontype={(typed) => form.set(POINTS, pointsOf(typed))}
        />
        <p class="hint">One point a line, or</p>
      {:else}
        <p class="file" title={textOf(file)}><FileSpreadsheet size={15} /><span>{textOf(file)}</span></p>
      {/if}
      <button class="small" aria-describedby={faultId} onclick={() => workspace.chooseTable()}>Choose file…</button>
      {#if opening}<pre class="hint" title="The file's first lines">{opening}</pre>{/if}
    </div>
  {/snippet}
</Row>
<PairField
  place="energy.table.columns"
  label="Columns"
  help="The columns of the slope and of the energy: numbers from 1, or names from the header"
  names={['Column of the slope', 'Column of the energy']}
  between="and"
  defaults={[1, 2]}
/>
<PairField
  place="energy.table.end_slopes"
  label="Beyond"
  help="The derivative of W before the first point and after the last. Infinite ones are walls."
  names={['Derivative before the table', 'Derivative after the table']}
  between="and"
  defaults={[-Infinity, Infinity]}
/>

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
