import { report } from './report.ts';

document.querySelector('#app')!.textContent = JSON.stringify(report);
