import { describeCases } from './cases.mjs';

describeCases('vue', 'standard', 'legacy');
