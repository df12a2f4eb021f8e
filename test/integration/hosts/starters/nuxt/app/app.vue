<script setup lang="ts">
import { report } from '#shared/report';
import { report as ofApp } from './bank/report';

// State is made on the server, and the browser takes it over.
const rendered = useState('rendered', () => JSON.stringify([report, ofApp]));
const inBrowser = ref('');
onMounted(() => (inBrowser.value = JSON.stringify([report, ofApp])));
</script>

<template>
  <pre id="server">{{ rendered }}</pre>
  <pre id="client">{{ inBrowser }}</pre>
</template>
