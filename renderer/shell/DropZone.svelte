<!-- Takes files dropped anywhere on the window. -->
<script lang="ts">
  let { ondrop }: { ondrop: (files: File[]) => void } = $props();

  // Entering a child comes before leaving its parent, so a count tells when the drag has left the window.
  let depth = $state(0);

  /** Dragged text is left alone, and files are kept from the text view, which would paste them. */
  const forFiles = (handle: (files: File[]) => void) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    handle([...event.dataTransfer.files]);
  };
</script>

<svelte:window
  ondragentercapture={forFiles(() => depth++)}
  ondragleavecapture={forFiles(() => (depth = Math.max(0, depth - 1)))}
  ondragovercapture={forFiles(() => undefined)}
  ondropcapture={forFiles((files) => {
    depth = 0;
    ondrop(files);
  })}
/>

{#if depth > 0}
  <div>
    <strong>Drop to open</strong>
    <span>A .toml file opens as a problem, a .twinwell file adds its runs to History, and a table is imported.</span>
  </div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 30;
    inset: 10px;
    display: grid;
    place-content: center;
    gap: 6px;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--surface) 92%, transparent);
    text-align: center;
    pointer-events: none;
  }
  strong {
    font-size: 18px;
  }
</style>
