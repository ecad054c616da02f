<script>
  import { marked } from 'marked';

  const { text } = $props();
</script>

<output>{marked.parseInline(text)}</output>
