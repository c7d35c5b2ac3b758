<!-- Tags to take off, and a box to add more. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { LabelChange } from '../../main/api.ts';

  interface Props {
    tags: string[];
    /** To suggest. */
    known: string[];
    onchange: (change: LabelChange) => void;
  }
  let { tags, known, onchange }: Props = $props();
  const id = $props.id();

  let box: HTMLInputElement;

  export const focus = (): void => box.focus();

  function add(): void {
    const addTags = box.value.split(',').flatMap((tag) => tag.trim() || []);
    box.value = '';
    if (addTags.length > 0) onchange({ addTags });
  }

  function onkeydown({ key, isComposing }: KeyboardEvent): void {
    if (key === 'Escape') box.value = '';
    else if (key === 'Enter' && !isComposing) add();
  }

  /** The box is still active if it is the window that lost the focus, and the tag may be half typed. */
  function onblur(): void {
    if (document.activeElement !== box) add();
  }

  function remove(tag: string): void {
    box.focus();
    onchange({ removeTags: [tag] });
  }
</script>

<div>
  {#each tags as tag (tag)}
    <span class="tag">
      <span>{tag}</span>
      <button class="quiet" type="button" aria-label="Remove the tag {tag}" onclick={() => remove(tag)}>
        <X size={11} />
      </button>
    </span>
  {/each}
  <input
    class="box words"
    aria-label="Add a tag"
    placeholder="Add a tag"
    list={id}
    data-autofocus
    bind:this={box}
    {onblur}
    {onkeydown}
  />
  <datalist {id}>
    {#each known.filter((tag) => !tags.includes(tag)) as tag (tag)}<option value={tag}></option>{/each}
  </datalist>
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
  }
  .tag {
    max-width: 100%;
    padding-right: 2px;
  }
  .tag span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  button {
    width: 18px;
    height: 18px;
    padding: 0;
    border-radius: 50%;
  }
  input {
    flex: 1 1 96px;
    width: auto;
  }
</style>
