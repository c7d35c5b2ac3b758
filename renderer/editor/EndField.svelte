<!-- The conditions at one end of a line or a rod, or on one side of a plate. -->
<script lang="ts">
  import { setValue, type TomlValue } from '../../solver/problem/edit.ts';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { conditionsOf, END_KINDS, endOf, endValue, type EndKind } from './ends.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  let { side }: { side: string } = $props();

  const workspace = getWorkspace();
  const form = getForm();

  const HELP =
    'Fixed gives u there. Free is the natural condition, with no stress. Loaded gives the stress, tension positive.';
  const label = $derived(side[0].toUpperCase() + side.slice(1));
  const { kind: body, fields } = $derived(form.shape());
  const ends = $derived(fields.map((_, k) => endOf(form.get(['boundary']), side, k)));
  /** What each kind last was for each field, so that a look at another loses nothing. */
  const aside: Record<string, string> = {};

  function valueWith(field: number, condition: TomlValue): TomlValue {
    if (fields.length === 1) return condition;
    return conditionsOf(form.get(['boundary']), side, fields.length).map((old, k) => (k === field ? condition : old));
  }

  function choose(field: number, kind: EndKind): void {
    aside[ends[field].kind + field] = ends[field].text;
    const value = valueWith(field, endValue(kind, aside[kind + field] ?? '0'));
    workspace.rewrite((text) => setValue(text, ['boundary', side], value));
  }
</script>

<Row place="boundary.{side}" {label} help={body === 'plate' ? `${HELP} Either may be a formula of x and y.` : HELP}>
  {#snippet children(faultId)}
    <div class="fields">
      {#each ends as end, k (k)}
        {@const whose = body === 'rod' ? ` of ${fields[k]}` : ''}
        <div class="field">
          {#if body === 'rod'}<span title={fields[k]}>{fields[k]}</span>{/if}
          <Choice
            label="{label} {body === 'plate' ? 'side' : 'end'}{whose}"
            options={END_KINDS}
            value={end.kind}
            onchange={(kind) => choose(k, kind)}
          />
          {#if end.kind !== 'natural'}
            <TextBox
              label="{label} {end.kind === 'fixed' ? 'value' : 'stress'}{whose}"
              placeholder={end.kind === 'fixed' ? fields[k] : 'stress'}
              {faultId}
              text={end.text}
              ontype={(typed) => form.set(['boundary', side], valueWith(k, endValue(end.kind, typed)))}
            />
          {/if}
        </div>
      {/each}
    </div>
  {/snippet}
</Row>

<style>
  .fields {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .field {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  .field > :global([role='radiogroup']) {
    margin-block: 1px;
  }
  span {
    flex: none;
    width: 22px;
    overflow: hidden;
    font: 12.5px/30px var(--mono);
    text-overflow: ellipsis;
  }
</style>
