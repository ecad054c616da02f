<template>
  <p>{{ count }} loans</p>
</template>

<script>
import { ref } from 'vue';

export default { setup: () => ({ count: ref(2) }) };
</script>
