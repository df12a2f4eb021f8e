import { describeCases } from './cases.mjs';

describeCases('class-validator', 'legacy');
