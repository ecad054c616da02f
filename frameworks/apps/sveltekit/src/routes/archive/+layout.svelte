<script>
  const { children } = $props();
</script>

<!-- Its only page opts out of it. The manifest then omits this node, and each later node's place differs from its number. -->
<main>{@render children()}</main>
