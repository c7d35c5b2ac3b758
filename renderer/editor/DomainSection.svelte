<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { LIMITS } from '../../solver/problem/limits.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import Field from './Field.svelte';
  import { getForm } from './form.ts';
  import ListField from './ListField.svelte';
  import PairField from './PairField.svelte';
  import Section from './Section.svelte';
  import { withNewField, withoutY, withY } from './shape.ts';

  const workspace = getWorkspace();
  const form = getForm();

  const { kind, fields } = $derived(form.shape());
  const isPlate = $derived(kind === 'plate');
  const hasTable = $derived(form.get(['energy', 'table']) !== undefined);
  const Icon = $derived(isPlate ? Minus : Plus);
</script>

<Section place="domain" title="Domain">
  {#snippet action()}
    <span>
      {#if !isPlate && !hasTable && fields.length < LIMITS.fields}
        <button
          class="small"
          title="Make a rod with one more field along x"
          onclick={() => workspace.rewrite(withNewField)}
        >
          <Plus size={13} /> Add a field
        </button>
      {/if}
      {#if isPlate || (!kind && !hasTable)}
        <!-- One button, so that the focus stays on it. -->
        <button
          class="small"
          title={isPlate ? 'Go back to a line' : 'Make a plate, in two dimensions'}
          onclick={() => workspace.rewrite(isPlate ? withoutY : withY)}
        >
          <Icon size={13} />
          {isPlate ? 'Remove y' : 'Add y'}
        </button>
      {/if}
    </span>
  {/snippet}
  <PairField place="domain.x" label="x" help="The ends of the domain" names={['x from', 'x to']} between="to" />
  {#if isPlate}
    <PairField
      place="domain.y"
      label="y"
      help="The bottom and top of the plate"
      names={['y from', 'y to']}
      between="to"
    />
    <ListField
      place="domain.cells"
      label="Cells"
      help="The numbers of equal cells along x and along y"
      names={['Cells along x', 'Cells along y']}
      blanks={['128', '128']}
      fill={128}
      between="by"
    />
  {:else}
    <Field place="domain.cells" label="Cells" help="The number of equal cells in the grid" blank="1024" />
  {/if}
</Section>

<style>
  span {
    display: flex;
    gap: 6px;
  }
</style>
