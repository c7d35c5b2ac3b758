<!-- The figure as it will be written. The last picture stays until the next is ready. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { messageOf } from '../workspace/notices.ts';
  import type { Choices } from './choices.ts';
  import { previewOf } from './render.ts';
  import type { Scene } from './scene/shapes.ts';

  let { scene, choices, lack }: { scene: Scene | null; choices: Choices; lack?: string } = $props();

  let width = $state(0);
  let height = $state(0);
  let picture = $state.raw<{ address: string; scene: Scene }>();
  let failure = $state<string>();

  function show(next: typeof picture): void {
    if (picture) URL.revokeObjectURL(picture.address);
    [picture, failure] = [next, undefined];
  }

  $effect(() => {
    const due = scene;
    if (!due || width === 0) return;
    const work = new AbortController();
    const room = [width, height].map((length) => length * Math.max(2, devicePixelRatio.current ?? 1));
    previewOf(due, choices, room, work.signal).then(
      (file) => work.signal.aborted || show({ address: URL.createObjectURL(file), scene: due }),
      (error: unknown) => work.signal.aborted || (failure = messageOf(error)),
    );
    return () => work.abort();
  });
  onDestroy(() => show(undefined));
</script>

<div class="desk">
  <div bind:clientWidth={width} bind:clientHeight={height} aria-busy={scene !== null && picture?.scene !== scene}>
    {#if lack ?? failure}
      <p role="alert">{lack ?? failure}</p>
    {:else if picture}
      {@const scale = Math.min(width / picture.scene.width, height / picture.scene.height)}
      <img
        src={picture.address}
        alt="Preview of the figure"
        width={scale * picture.scene.width}
        height={scale * picture.scene.height}
      />
    {/if}
  </div>
</div>

<style>
  .desk {
    position: relative;
    flex: 1;
    border-radius: 8px;
    background: var(--sunken);
  }
  .desk div {
    position: absolute;
    inset: 14px;
    display: grid;
    place-content: center;
  }
  img {
    background: #fff;
    box-shadow: 0 1px 5px #0004;
  }
  p {
    max-width: 340px;
    text-align: center;
  }
</style>
