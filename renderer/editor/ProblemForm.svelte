<!-- The problem as a form. Each change goes into the text, and comes back from it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { valueAt, type TomlTable } from '../../solver/problem/document.ts';
  import type { Fault } from '../../solver/problem/problem-error.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import EndField from './EndField.svelte';
  import EnergySection from './EnergySection.svelte';
  import { textOf } from './entry.ts';
  import FaultNote from './FaultNote.svelte';
  import Field from './Field.svelte';
  import { anchorOf, setForm } from './form.ts';
  import PairField from './PairField.svelte';
  import ParametersSection from './ParametersSection.svelte';
  import Section from './Section.svelte';
  import SolverSection from './SolverSection.svelte';
  import TextBox from './TextBox.svelte';

  let { document, fault, functional }: { document: TomlTable; fault: Fault | null; functional: Snippet } = $props();

  const workspace = getWorkspace();
  const anchor = $derived(fault && anchorOf(fault.place, document));
  const form = setForm({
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
<Section place="domain" title="Domain">
  <PairField place="domain.x" label="x" help="The ends of the domain" names={['x from', 'x to']} between="to" />
  <Field place="domain.cells" label="Cells" help="The number of equal cells in the grid" blank="1024" />
</Section>
<Section place="boundary" title="Ends">
  <EndField side="left" label="Left" />
  <EndField side="right" label="Right" />
</Section>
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
