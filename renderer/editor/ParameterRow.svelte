<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { renameKey, setValue } from '../../solver/problem/edit.ts';
  import Callout from '../controls/Callout.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { textOf, valueOf } from './entry.ts';
  import FaultNote from './FaultNote.svelte';
  import { getForm } from './form.ts';
  import Slider from './Slider.svelte';
  import TextBox from './TextBox.svelte';

  interface Props {
    name: string;
    /** Of the longest name, so that the rows line up. */
    nameLength: number;
    comment?: string;
  }
  let { name, nameLength, comment }: Props = $props();

  const workspace = getWorkspace();
  const form = getForm();
  const id = $props.id();

  const path = $derived(['parameters', name]);
  const place = $derived(path.join('.'));
  const value = $derived(form.get(path));
  /** Zero while a number is half typed, such as "-" or "1e", so that the slider does not come and go. */
  const slid = $derived(typeof value === 'string' && /^[-+−]?([\d.]+(e[-+−]?)?)?$/i.test(value) ? 0 : value);
  let clash = $state<string | null>(null);

  function rename(box: HTMLInputElement): void {
    const wanted = box.value.trim() || name;
    clash = wanted !== name && form.get(['parameters', wanted]) !== undefined ? wanted : null;
    if (clash === null) workspace.rewrite((text) => renameKey(text, path, wanted));
    box.value = name;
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
      oninput={() => (clash = null)}
      onchange={(event) => rename(event.currentTarget)}
    />
    <TextBox
      label="Value of {name}"
      faultId={form.faultAt(place) ? id : undefined}
      text={textOf(value)}
      ontype={(typed) => form.set(path, valueOf(typed) ?? '')}
    />
    {#if typeof slid === 'number' && Number.isFinite(slid)}
      {#key name}<Slider {name} value={slid} onslide={(next) => form.set(path, next)} />{/key}
    {/if}
    <button
      class="quiet icon"
      aria-label="Remove {name}"
      title="Remove {name}"
      onclick={() => workspace.rewrite((text) => setValue(text, path, undefined))}
    >
      <X size={14} />
    </button>
  </div>
  {#if comment}<p class="hint">{comment}</p>{/if}
  {#if clash !== null}<Callout tone="bad">Another parameter is named {clash}.</Callout>{/if}
  <FaultNote {place} {id} isField />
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
  input {
    flex: none;
    padding-inline: 4px;
    border-color: transparent;
    background: var(--sunken);
    text-align: center;
    text-overflow: ellipsis;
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
