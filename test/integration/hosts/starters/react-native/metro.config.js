// The least that Metro needs without the app around it. A test changes Babel's config, which the cache would miss.
module.exports = {
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  resolver: { useWatchman: false },
  serializer: { getPolyfills: () => [require.resolve('./src/polyfills.js')] },
};
