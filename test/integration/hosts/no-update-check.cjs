// `next dev` asks the registry for a newer version, and has no switch for that. It carries on if the request fails.
const { fetch } = globalThis;
globalThis.fetch = (request, ...rest) =>
  String(request).endsWith('/dist-tags') ? Promise.reject(new Error('No update checks.')) : fetch(request, ...rest);
