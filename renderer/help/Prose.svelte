<!-- A page of the manual, drawn from its tokens so that no text becomes markup. -->
<script lang="ts">
  import type { Token, Tokens } from 'marked';
  import { known, placeOf, type Chapter } from './chapter.ts';
  import CodeBlock from './CodeBlock.svelte';
  import { CHAPTERS, imageAt } from './manual.ts';
  import type { Place } from './visits.ts';

  let { chapter, onfollow }: { chapter: Chapter; onfollow: (place: Place) => void } = $props();

  const TAGS: Record<string, string | undefined> = { paragraph: 'p', strong: 'strong', em: 'em', list_item: 'li' };
</script>

<!-- No link has an address, so none can be opened, in this window or another. One that leaves the manual is text. -->
{#snippet link({ href, text, tokens }: Tokens.Link)}
  {@const place = placeOf(href, chapter.file)}
  {#if CHAPTERS.has(place.file)}
    <span
      role="link"
      tabindex="0"
      onclick={() => onfollow(place)}
      onkeydown={({ key }) => key === 'Enter' && onfollow(place)}
    >
      {@render flow(tokens)}
    </span>
  {:else if text === href}
    <code class="address">{href}</code>
  {:else}
    {@render flow(tokens)} (<code class="address">{href}</code>)
  {/if}
{/snippet}

{#snippet table({ header, rows }: Tokens.Table)}
  <table>
    <thead>
      <tr>
        {#each header as { text, tokens }, k (k)}
          {#if text}<th scope="col">{@render flow(tokens)}</th>{:else}<td></td>{/if}
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, k (k)}
        <tr>
          {#each row as { tokens }, k (k)}<td>{@render flow(tokens)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/snippet}

{#snippet flow(tokens: Token[])}
  {#each known(tokens) as token (token)}
    {#if token.type === 'link'}
      {@render link(token)}
    {:else if token.type === 'table'}
      {@render table(token)}
    {:else if token.type === 'code'}
      <CodeBlock text={token.text} />
    {:else if token.type === 'codespan'}
      <code class:short={token.text.length < 24}>{token.text}</code>
    {:else if token.type === 'image'}
      <img src={imageAt(token.href)} alt={token.text} />
    {:else if token.type === 'list' && token.ordered}
      <ol start={token.start || 1}>{@render flow(token.items)}</ol>
    {:else if token.type === 'list'}
      <ul>{@render flow(token.items)}</ul>
    {:else if 'tokens' in token && token.tokens && TAGS[token.type]}
      <svelte:element this={TAGS[token.type]}>{@render flow(token.tokens)}</svelte:element>
    {:else if 'tokens' in token && token.tokens}
      {@render flow(token.tokens)}
    {:else if 'text' in token}
      {token.text}
    {/if}
  {/each}
{/snippet}

<div>
  {#each chapter.sections as { anchor, depth, tokens: [heading, ...body] } (anchor)}
    <!-- The window's own name is its h1. -->
    <svelte:element this={`h${depth + 1}`} data-anchor={anchor} tabindex="-1">{@render flow([heading])}</svelte:element>
    {@render flow(body)}
  {/each}
</div>

<style>
  div {
    max-width: 860px;
    margin: 0 auto;
    padding: 28px 32px 64px;
    font-size: 14px;
    line-height: 1.6;
  }
  [data-anchor] {
    line-height: 1.3;
    outline: none;
    scroll-margin-top: 28px;
  }
  h2 {
    font-size: 26px;
    letter-spacing: -0.02em;
  }
  h3 {
    margin-top: 36px;
    font-size: 19px;
  }
  h4 {
    margin: 26px 0 0;
    font-size: 15px;
    font-weight: 600;
  }
  p,
  ul,
  ol,
  table {
    margin: 12px 0;
  }
  ul,
  ol {
    padding-left: 24px;
  }
  li {
    margin: 4px 0;
  }
  [role='link'] {
    color: var(--accent);
    text-decoration: underline;
    text-underline-offset: 2px;
    cursor: pointer;
  }
  code {
    padding: 1px 4px;
    border-radius: 4px;
    background: var(--sunken);
    font: 0.88em var(--mono);
  }
  .short {
    white-space: nowrap;
  }
  .address {
    user-select: all;
  }
  img {
    display: block;
    max-width: 100%;
    border: 1px solid var(--edge);
    border-radius: 8px;
  }
  table {
    font-size: 13px;
    font-variant-numeric: normal;
  }
  th,
  td {
    position: static;
    padding: 6px 16px 6px 0;
    text-align: left;
    vertical-align: top;
    white-space: normal;
  }
  thead td {
    border: 0;
  }
</style>
