<script setup lang="ts">
import NoticeList from './components/NoticeList.vue';
</script>

<template>
  <RouterView />
  <NoticeList />
</template>
