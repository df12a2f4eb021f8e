/* global requireOutsideSandbox */
for (const name of ['typescript', 'terser']) jest.doMock(name, () => requireOutsideSandbox(name));
