<!-- A modal dialog. It is open for as long as it is mounted: `{#if isOpen}<Dialog … />{/if}`. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** In pixels, if the window has room. */
    width?: number;
    /** Asked for by Escape and by the button in the corner. */
    onclose: () => void;
    /** Asked for by a `<button type="submit">` and by Enter in a field. No other button submits. */
    onsubmit?: () => void;
    /** The first `data-autofocus` element takes the focus, or else the body's first control. */
    children: Snippet;
    buttons?: Snippet;
  }
  let { title, width = 480, onclose, onsubmit, children, buttons }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }

  const asksToSubmit = (element: Element | null): boolean => element?.getAttribute('type') === 'submit';

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (asksToSubmit(event.submitter)) onsubmit?.();
  }

  /** Left to the browser, Enter would press the form's first button, whatever that is for. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key !== 'Enter' || event.isComposing || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    event.currentTarget.querySelector<HTMLElement>('button[type=submit]')?.click();
  }
</script>

<dialog aria-labelledby={id} style:width="{width}px" {onclose} {onkeydown} {@attach show}>
  <form onsubmit={submit}>
    <h2 {id}>{title}</h2>
    <div>{@render children()}</div>
    {#if buttons}<footer>{@render buttons()}</footer>{/if}
    <button type="button" class="quiet icon close" aria-label="Close" onclick={onclose}><X size={16} /></button>
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: none;
    padding: 0;
    border: 1px solid var(--edge);
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: #0b0f1673;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 34px);
  }
  h2 {
    padding: 14px 48px 8px 18px;
    font-size: 16px;
    overflow-wrap: anywhere;
  }
  div {
    min-height: 0;
    padding: 4px 18px 16px;
    overflow: auto;
  }
  footer {
    display: flex;
    align-items: center;
    justify-content: end;
    gap: 8px;
    padding: 10px 18px;
    border-top: 1px solid var(--line);
  }
  .close {
    position: absolute;
    top: 12px;
    right: 12px;
  }
</style>
