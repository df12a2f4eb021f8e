import type { NextConfig } from 'next';
import { withProviso } from 'ts-proviso/next';

const nextConfig: NextConfig = {};

export default withProviso(nextConfig);
