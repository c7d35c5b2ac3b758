<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { isTable } from '../../solver/problem/document.ts';
  import { removeParameter } from '../../solver/problem/parameters.ts';
  import { ProblemError } from '../../solver/problem/problem-error.ts';
  import Callout from '../controls/Callout.svelte';
  import type { Range } from '../plots/plot.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { textOf, valueOf } from './entry.ts';
  import FaultNote from './FaultNote.svelte';
  import { getForm } from './form.ts';
  import { renameWithUses } from './rename.ts';
  import Slider from './Slider.svelte';
  import { temperatureRange } from './slider.ts';
  import TableFields from './TableFields.svelte';
  import TextBox from './TextBox.svelte';

  interface Props {
    name: string;
    /** Of the longest name, so that the rows line up. */
    nameLength: number;
    comment?: string;
    /** Its range in the problem's ready sweep. */
    swept?: Range;
  }
  let { name, nameLength, comment, swept }: Props = $props();

  const workspace = getWorkspace();
  const form = getForm();
  const id = $props.id();

  const path = $derived(['parameters', name]);
  const place = $derived(path.join('.'));
  const value = $derived(form.get(path));
  /** Zero while a number is half typed, such as "-" or "1e", so that the slider does not come and go. */
  const slid = $derived(typeof value === 'string' && /^[-+−]?([\d.]+(e[-+−]?)?)?$/i.test(value) ? 0 : value);
  const label = $derived(form.labels().parameters.get(name));
  /** The unit is under the row, where it neither squeezes the number nor puts the sliders out of line. */
  const hint = $derived([comment || label?.name, label?.unit && `in ${label.unit}`].filter(Boolean).join(', '));
  let refusal = $state<string | null>(null);

  function rename(box: HTMLInputElement): void {
    const wanted = box.value.trim() || name;
    box.value = name;
    if (wanted === name) return;
    workspace.rewrite((text) => {
      try {
        return renameWithUses(text, name, wanted);
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        refusal = error.fault.cause;
        return text;
      }
    });
  }
</script>

<div class="parameter" data-place={place}>
  <div class="line">
    <input
      class="box"
      aria-label="Name of {name}"
      title={name}
      spellcheck="false"
      style:width="clamp(58px, {nameLength}ch + 14px, 110px)"
      value={name}
      oninput={() => (refusal = null)}
      onchange={(event) => rename(event.currentTarget)}
    />
    {#if isTable(value)}<span class="kind">depends on {textOf(value.along ?? 'x')}</span>{:else}<TextBox
        label="Value of {name}"
        faultId={form.faultAt(place) ? id : undefined}
        text={textOf(value)}
        ontype={(typed) => form.set(path, valueOf(typed) ?? '')}
      />{/if}
    {#if typeof slid === 'number' && Number.isFinite(slid)}
      {@const first = swept ?? temperatureRange(name, slid, label?.unit)}
      {#key name}<Slider {name} value={slid} {first} onslide={(next) => form.set(path, next)} />{/key}
    {/if}
    <button
      class="quiet icon"
      aria-label="Remove {name}"
      title="Remove {name}"
      onclick={() => workspace.rewrite((text) => removeParameter(text, name))}
    >
      <X size={14} />
    </button>
  </div>
  {#if hint}<p class="hint">{hint}</p>{/if}
  {#if refusal !== null}<Callout tone="bad">{refusal}</Callout>{/if}
  {#if isTable(value)}<div class="table"><TableFields parameter={name} /></div>{:else}<FaultNote
      {place}
      {id}
      isField
    />{/if}
</div>

<style>
  .parameter {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  .line {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  .line > :global(div:has(textarea)) {
    min-width: 98px;
  }
  input {
    flex: none;
    padding-inline: 4px;
    border-color: transparent;
    background: var(--sunken);
    text-align: center;
    text-overflow: ellipsis;
  }
  .kind {
    flex: 1;
    overflow: hidden;
    color: var(--muted);
    font-size: 12px;
    line-height: 30px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .table {
    display: grid;
    gap: 6px;
    margin-bottom: 6px;
    padding-left: 10px;
    border-left: 2px solid var(--line);
  }
  p {
    margin: -3px 0 2px;
    overflow-wrap: anywhere;
  }
  button.icon {
    width: 22px;
    margin: 1px -6px 0 -4px;
  }
</style>
