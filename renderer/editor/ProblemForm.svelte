<!-- The problem as a form. Each change goes into the text, and comes back from it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { valueAt, type TomlTable } from '../../solver/problem/document.ts';
  import { labelsOf } from '../../solver/problem/labels.ts';
  import type { Fault } from '../../solver/problem/problem-error.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import AxesSection from './AxesSection.svelte';
  import DomainSection from './DomainSection.svelte';
  import EndField from './EndField.svelte';
  import EnergySection from './EnergySection.svelte';
  import { textOf } from './entry.ts';
  import FaultNote from './FaultNote.svelte';
  import { anchorOf, setForm } from './form.ts';
  import ParametersSection from './ParametersSection.svelte';
  import Section from './Section.svelte';
  import { shapeOf } from './shape.ts';
  import SolverSection from './SolverSection.svelte';
  import TextBox from './TextBox.svelte';

  let { document, fault, functional }: { document: TomlTable; fault: Fault | null; functional: Snippet } = $props();

  const workspace = getWorkspace();
  const anchor = $derived(fault && anchorOf(fault.place, document));
  const shape = $derived(shapeOf(document));
  const { drafts } = workspace;
  const labels = $derived(labelsOf($drafts.source.text));
  const form = setForm({
    shape: () => shape,
    labels: () => labels,
    get: (path) => valueAt(document, path),
    set: (path, value) => workspace.set(path, value),
    faultAt: (place) => (place === anchor ? fault : null),
  });
</script>

{#snippet prose(key: string, label: string, placeholder: string)}
  <div class={key}>
    <TextBox
      prose
      {label}
      {placeholder}
      lines={key === 'notes'}
      text={textOf(form.get([key])).trim()}
      ontype={(typed) => form.set([key], typed.trim() || undefined)}
    />
  </div>
{/snippet}

<header>
  {@render prose('name', 'Name', 'Untitled problem')}
  {@render prose('notes', 'Notes', 'Add notes')}
  <FaultNote place="" />
</header>
{@render functional()}
<EnergySection />
<ParametersSection />
<DomainSection />
<Section place="boundary" title={shape.kind === 'plate' ? 'Sides' : 'Ends'}>
  {#each shape.sides as side (side)}<EndField {side} />{/each}
</Section>
<AxesSection {document} />
<SolverSection />

<style>
  header {
    padding: 8px 7px 6px;
  }
  .name {
    font-size: 15px;
    font-weight: 600;
  }
  .notes {
    color: var(--muted);
    font-size: 12px;
  }
</style>
