import { problemsIn, type Problem } from '../violations/validation';

/** Every `@rule` that fails, nested ones too. Never throws for bad data; settings and stripping do not affect it. */
export function validate(object: object): Problem[] {
  return problemsIn(object);
}
