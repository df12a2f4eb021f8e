import { explained } from '@/src/explained';
import { report } from '@/src/report';
import { InBrowser } from './in-browser';

export default function Home() {
  return (
    <main>
      <pre id="server">{JSON.stringify({ ...report, explained: explained() })}</pre>
      <InBrowser />
    </main>
  );
}
