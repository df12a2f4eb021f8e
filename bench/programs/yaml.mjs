import { parse } from 'yaml';
import { asRun } from './soundness.mjs';

export { callsPerInput } from './soundness.mjs';

const service = (index) => `  service${index}: # number ${index}
    image: registry/service:${index}
    ports: [${8000 + index}, "${9000 + index}:80"]
    command: |
      run --id ${index}
      wait
    environment:
      - MODE=production
      - 'SHARD=${index}'
    limits: { cpu: ${index / 8}, isShared: ${index % 2 === 0} }`;
const TEXT = `services:\n${Array.from({ length: 40 }, (_, index) => service(index)).join('\n')}\n`;

export const run = asRun(() => {
  const services = Object.values(parse(TEXT).services);
  return services.reduce((sum, { ports, command, limits }) => sum + ports[0] + command.length + limits.cpu, 0);
});
