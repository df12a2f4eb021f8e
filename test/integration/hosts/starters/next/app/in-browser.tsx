'use client';

import { useEffect, useState } from 'react';
import { requires } from '@/src/contracts';
import { outcome } from '@/src/outcome';
import { report } from '@/src/report';

class Badge {
  @requires((count) => count > 0)
  render(count: number) {
    return <b>{count}</b>;
  }
}

export function InBrowser() {
  const [shown, show] = useState('');
  useEffect(() => show(JSON.stringify({ ...report, jsx: outcome(() => new Badge().render(0).type) })), []);
  return <pre id="client">{shown}</pre>;
}
