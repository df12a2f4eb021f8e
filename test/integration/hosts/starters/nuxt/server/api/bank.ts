import { explained } from '#shared/explained';
import { report } from '#shared/report';

export default defineEventHandler(() => ({ report, explained: explained() }));
