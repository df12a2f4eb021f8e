import { report } from '@/src/report';

export const runtime = 'edge';

export function GET() {
  return Response.json(report);
}
