<!-- A row of radio buttons drawn as one switch. -->
<script lang="ts" generics="T extends string">
  interface Props {
    label: string;
    options: Record<T, string>;
    value: string;
    onchange: (value: T) => void;
  }
  let { label, options, value, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each Object.keys(options) as T[] as option (option)}
    <label>
      <input type="radio" {name} checked={option === value} onchange={() => onchange(option)} />
      <span>{options[option]}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    padding: 2px;
    border-radius: 7px;
    background: var(--sunken);
  }
  label {
    position: relative;
  }
  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  span {
    display: block;
    padding: 0 9px;
    border-radius: 5px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 500;
    line-height: 24px;
  }
  input:checked + span {
    background: var(--raised);
    box-shadow: 0 1px 2px #0003;
    color: var(--text);
  }
  input:focus-visible + span {
    outline: 2px solid var(--accent);
  }
</style>
