<template>
  <button @click="print">Print</button>
</template>

<script>
export default { methods: { print: () => import('../print.js').then((receipt) => receipt.print()) } };
</script>

<style>
button::before {
  content: '→';
}
</style>
