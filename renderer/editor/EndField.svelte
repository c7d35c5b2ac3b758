<script lang="ts">
  import { setValue } from '../../solver/problem/edit.ts';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { END_KINDS, endOf, endValue, type EndKind } from './ends.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  let { side, label }: { side: 'left' | 'right'; label: string } = $props();

  const workspace = getWorkspace();
  const form = getForm();

  const HELP =
    'Fixed gives u there. Free is the natural condition, with no stress. Loaded gives the stress, tension positive.';
  const end = $derived(endOf(form.get(['boundary']), side));
  /** What each kind last was, so that a look at another loses nothing. */
  const aside = { fixed: '0', natural: '', loaded: '0' };

  function choose(kind: EndKind): void {
    aside[end.kind] = end.text;
    workspace.rewrite((text) => setValue(text, ['boundary', side], endValue(kind, aside[kind])));
  }
</script>

<Row place="boundary.{side}" {label} help={HELP}>
  {#snippet children(faultId)}
    <Choice label="{label} end" options={END_KINDS} value={end.kind} onchange={choose} />
    {#if end.kind !== 'natural'}
      <TextBox
        label="{label} {end.kind === 'fixed' ? 'value' : 'stress'}"
        placeholder={end.kind === 'fixed' ? 'u' : 'stress'}
        {faultId}
        text={end.text}
        ontype={(typed) => form.set(['boundary', side], endValue(end.kind, typed))}
      />
    {/if}
  {/snippet}
</Row>
