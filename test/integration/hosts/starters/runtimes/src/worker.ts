import { overlap } from './overlap.ts';

export default {
  async fetch(request: Request): Promise<Response> {
    // Loaded now, as workerd allows code generation only while it starts.
    const { report } = await import('./report.ts');
    return Response.json(request.url.endsWith('/overlap') ? await overlap() : report);
  },
};
