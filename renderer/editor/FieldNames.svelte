<!-- What a rod's fields are called. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import { withoutField } from './shape.ts';
  import TextBox from './TextBox.svelte';

  const workspace = getWorkspace();
  const form = getForm();
  const { fields } = $derived(form.shape());

  const rename = (at: number, typed: string): void =>
    form.set(
      ['energy', 'fields'],
      fields.map((name, k) => (k === at ? typed.trim() : name)),
    );
</script>

<Row place="energy.fields" label="Fields" help="The names of the unknowns. The slope of v is vx.">
  {#snippet children(faultId)}
    <ul>
      {#each fields as name, k (k)}
        <li>
          <TextBox label="Name of field {k + 1}" {faultId} text={name} ontype={(typed) => rename(k, typed)} />
          <button
            class="quiet icon"
            title="Remove {name}"
            aria-label="Remove {name}"
            onclick={() => workspace.rewrite((text) => withoutField(text, k))}
          >
            <X size={14} />
          </button>
        </li>
      {/each}
    </ul>
  {/snippet}
</Row>

<style>
  ul {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 6px;
  }
  li {
    display: flex;
    align-items: center;
  }
</style>
