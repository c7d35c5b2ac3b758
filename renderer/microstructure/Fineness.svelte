<!-- How fine the sawtooth is. The choice goes into the problem's [microstructure], and so into its file and its runs. -->
<script lang="ts">
  import { DEFAULT_TEETH } from '../../solver/microstructure/sawtooth.ts';
  import Callout from '../controls/Callout.svelte';
  import { textOf, valueOf } from '../editor/entry.ts';
  import TextBox from '../editor/TextBox.svelte';
  import { FAULT_DELAY_MS } from '../workspace/solving.ts';
  import { lookUp } from '../workspace/source.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import { teethText } from './figures.ts';
  import { nearestStop, objectionTo, STOPS } from './fineness.ts';

  /** `asked` is the number of teeth asked for, or null where ε decides it. */
  let { asked, built }: { asked: number | null; built: number } = $props();

  type Key = 'teeth' | 'epsilon';

  const workspace = getWorkspace();
  const { drafts } = workspace;
  const id = $props.id();

  const source = $derived($drafts.source);
  const stop = $derived(nearestStop(asked ?? built));
  // What will not do stays out of the problem, and in its box until the problem next changes.
  let refused = $derived.by((): { key: Key; typed: string; cause: string } | null => {
    void source;
    return null;
  });

  const textAt = (key: Key): string =>
    refused?.key === key ? refused.typed : textOf(lookUp(source, ['microstructure', key]));
  const faultAt = (key: Key): string | undefined => (refused?.key === key ? id : undefined);

  function type(key: Key, typed: string): void {
    const cause = objectionTo(source.text, key, valueOf(typed));
    if (cause === null) workspace.set(['microstructure', key], valueOf(typed));
    refused = cause === null ? null : { key, typed, cause };
  }
</script>

<div class="controls">
  <span title="The number of teeth in all, shared among the intervals by their lengths">Teeth</span>
  <input
    type="range"
    aria-label="Fineness"
    aria-valuetext={teethText(asked ?? built)}
    min="0"
    max={STOPS.length - 1}
    value={stop}
    disabled={asked === null}
    style:--filled="{(100 * stop) / (STOPS.length - 1)}%"
    oninput={(event) => type('teeth', String(STOPS[event.currentTarget.valueAsNumber]))}
  />
  {#if asked === null}
    <span>{built.toLocaleString('en-US')}, from ε</span>
  {:else}
    <TextBox
      label="Teeth"
      placeholder={String(DEFAULT_TEETH)}
      text={textAt('teeth')}
      faultId={faultAt('teeth')}
      ontype={(typed) => type('teeth', typed)}
    />
  {/if}
  <span
    class="epsilon"
    title="An interface energy ε²u″² sets the twins' spacing along x. A number, or a formula of the parameters"
  >
    Interface parameter ε
  </span>
  <TextBox
    label="Interface parameter ε"
    placeholder="none"
    text={textAt('epsilon')}
    faultId={faultAt('epsilon')}
    ontype={(typed) => type('epsilon', typed)}
  />
</div>
{#if refused}
  <div class="fault" style:animation-delay="{FAULT_DELAY_MS}ms">
    <Callout tone="bad" {id}>{refused.key === 'teeth' ? 'Teeth' : 'ε'}: {refused.cause}</Callout>
  </div>
{/if}

<style>
  .controls {
    display: grid;
    grid-template-columns: auto minmax(100px, 380px) 96px auto 130px;
    align-items: center;
    justify-content: start;
    gap: 10px;
  }
  span {
    color: var(--muted);
    white-space: nowrap;
  }
  span[title] {
    cursor: help;
  }
  .epsilon {
    margin-left: 14px;
  }
  /* It takes no room until the typing pauses. */
  .fault {
    animation: wait 1ms backwards;
  }
  @keyframes wait {
    from {
      height: 0;
      margin-top: -10px;
      visibility: hidden;
    }
  }
</style>
