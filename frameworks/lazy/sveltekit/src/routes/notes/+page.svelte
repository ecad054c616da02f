<script>
  import Preview from './Preview.svelte';

  let isOpen = $state(false);
</script>

<button onclick={() => (isOpen = true)}>Preview</button>
{#if isOpen}
  <Preview text="*Emma*" />
{/if}
