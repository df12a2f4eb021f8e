import { describeCases } from './cases.mjs';

describeCases('node-bases', 'standard', 'legacy');
describeCases('lit', 'standard', 'legacy');
describeCases('ts-mixer', 'standard', 'legacy');
