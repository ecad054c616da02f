<template>
  <p class="card">{{ shout('hello') }}</p>
</template>

<script setup>
import { shout } from './text.js';
</script>

<style scoped>
.card {
  color: teal;
}
</style>
