import { describeCases } from './cases.mjs';

describeCases('mobx', 'standard', 'legacy');
describeCases('mobx-standard', 'standard');
