<!-- A box for a number or a formula. It grows to fit a long one. -->
<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLTextareaAttributes, 'onchange'> {
    label: string;
    text: string;
    ontype: (typed: string) => void;
    /** The id of the message that says what is wrong. */
    faultId?: string;
    /** Whether Enter starts a new line. */
    lines?: boolean;
    /** Prose rather than mathematics, drawn without a border until it is pointed at. */
    prose?: boolean;
  }
  let { label, text, ontype, faultId, lines = false, prose = false, ...rest }: Props = $props();

  // "1.0" comes back from the problem as "1", which must not replace it under the caret.
  let last = $state.raw<{ typed: string; echo: string } | null>(null);
  const shown = $derived(last?.echo === text ? last.typed : text);

  function oninput(event: { currentTarget: HTMLTextAreaElement }): void {
    const { value } = event.currentTarget;
    const typed = lines ? value : value.replace(/\s*\n\s*/g, ' ');
    ontype(typed);
    last = { typed, echo: text };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !lines && !event.ctrlKey && !event.metaKey) event.preventDefault();
  }
</script>

<div class:prose>
  <span class="box" aria-hidden="true" data-text="{shown} "></span>
  <textarea
    class="box"
    rows="1"
    spellcheck="false"
    autocomplete="off"
    aria-label={label}
    aria-invalid={faultId !== undefined}
    aria-describedby={faultId}
    value={shown}
    {oninput}
    {onkeydown}
    onblur={() => (last = null)}
    {...rest}></textarea>
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  /* An unseen copy of the text gives the box its height. */
  span {
    display: block;
    max-height: var(--most-height, 170px);
    overflow: hidden;
    visibility: hidden;
    white-space: pre-wrap;
    overflow-wrap: break-word;
  }
  span::after {
    content: attr(data-text);
  }
  textarea {
    position: absolute;
    inset: 0;
    height: 100%;
    resize: none;
  }
  .prose .box {
    padding-block: 2px;
    border-color: transparent;
    font: inherit;
  }
  .prose .box:hover {
    border-color: var(--edge);
  }
</style>
