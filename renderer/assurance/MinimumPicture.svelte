<!-- A minimum's u in small. All the pictures of a result share one scale. -->
<script lang="ts">
  import { rowsOf } from '../maps/draw.ts';
  import { aspectOf } from '../maps/layout.ts';
  import { theme } from '../shell/theme.ts';
  import type { Picture } from './minima.ts';

  let { picture }: { picture: Picture } = $props();

  const PIXELS = 112;

  function paint(canvas: HTMLCanvasElement): void {
    if (Array.isArray(picture)) return;
    const aspect = aspectOf(picture.box);
    const [width, height] = [aspect, 1 / aspect].map((share) => Math.round(PIXELS * Math.min(1, share)));
    const pixels = new Uint32Array(width * height);
    const fill = rowsOf(picture, picture.box, $theme)(width, height);
    for (let j = 0; j < height; j++) fill(j, pixels.subarray(j * width));
    Object.assign(canvas, { width, height })
      .getContext('2d')
      ?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), width), 0, 0);
  }
</script>

{#if Array.isArray(picture)}
  <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
    {#each picture as points, k (k)}<polyline {points} />{/each}
  </svg>
{:else}
  <canvas aria-hidden="true" {@attach paint}></canvas>
{/if}

<style>
  canvas {
    width: 56px;
    height: 56px;
    object-fit: contain;
  }
  svg {
    width: 76px;
    height: 44px;
    overflow: visible;
    color: var(--muted);
  }
  :global([aria-pressed='true']) > svg {
    color: var(--accent);
  }
  polyline {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.75;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  polyline + polyline {
    stroke-dasharray: 4 3;
  }
</style>
