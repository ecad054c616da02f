<template>
  <main>{{ found }}<router-view /></main>
</template>

<script>
import Fuse from 'fuse.js';

export default { data: () => ({ found: new Fuse(['Emma', 'Persuasion']).search('em').length }) };
</script>
