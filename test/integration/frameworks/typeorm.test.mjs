import { describeCases } from './cases.mjs';

describeCases('typeorm', 'legacy');
