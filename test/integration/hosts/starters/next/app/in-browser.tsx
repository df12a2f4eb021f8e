'use client';

import { useEffect, useState } from 'react';
import { requires } from '@/src/contracts';
import { explained } from '@/src/explained';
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
  useEffect(() => {
    const jsx = outcome(() => new Badge().render(0).type);
    show(JSON.stringify({ ...report, explained: explained(), jsx }));
  }, []);
  return <pre id="client">{shown}</pre>;
}
