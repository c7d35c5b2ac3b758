<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { tick } from 'svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { parameterComments } from './comments.ts';
  import { freshName, getForm, parameterNames } from './form.ts';
  import ParameterRow from './ParameterRow.svelte';
  import Section from './Section.svelte';
  import { sweptRanges } from './slider.ts';

  const form = getForm();
  const { drafts, importing } = getWorkspace();
  const names = $derived(parameterNames(form.get(['parameters'])));
  const comments = $derived(parameterComments($drafts.source.text));
  const swept = $derived(sweptRanges($drafts.source.text));
  const nameLength = $derived(names.reduce((most, name) => Math.max(most, name.length), 0));

  async function add(button: HTMLElement): Promise<void> {
    form.set(['parameters', freshName(names)], 1);
    await tick();
    const box = [...(button.closest('section')?.querySelectorAll<HTMLInputElement>('input.box') ?? [])].at(-1);
    box?.focus();
    box?.select();
  }
</script>

<Section place="parameters" title="Parameters">
  {#snippet action()}
    <button
      class="small first"
      aria-label="Add a parameter from a table"
      title="A parameter that depends on x, such as a measured profile"
      onclick={() => importing.start({ target: 'parameter', parameter: freshName(names, ['g', 'h']) })}
    >
      <Plus size={13} /> Table…
    </button>
    <button class="small" aria-label="Add a parameter" onclick={(event) => add(event.currentTarget)}>
      <Plus size={13} /> Add
    </button>
  {/snippet}
  <!-- Keyed by position, so that a row keeps the focus when it is renamed. -->
  {#each names as name, i (i)}
    <ParameterRow {name} {nameLength} comment={comments.get(name)} swept={swept.get(name)} />
  {:else}
    <p class="hint">Name a number here to use it in any formula and move it with a slider.</p>
  {/each}
</Section>

<style>
  .first {
    margin: 0 6px 0 auto;
  }
</style>
