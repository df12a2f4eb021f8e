import { join } from 'node:path';
import { project, tool } from '../support.mjs';

export const jest = tool('jest/bin/jest.js');
export const withTransformer = { astTransformers: { before: ['ts-proviso/transformer'] } };
/** ts-jest looks for a transformer beside itself, which is where a user's project has it. */
export const env = { NODE_PATH: join(project, 'node_modules') };
