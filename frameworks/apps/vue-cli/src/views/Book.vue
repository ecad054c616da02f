<template>
  <pre class="book">{{ row }}</pre>
</template>

<script>
import Papa from 'papaparse';

export default { data: () => ({ row: Papa.unparse([['Emma', 1815]]) }) };
</script>

<style>
.book {
  margin: 1rem;
  color: teal;
}
</style>
