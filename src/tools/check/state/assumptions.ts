// What a proof may take for granted of any program.

export const DECLARED_TYPES = 'Values have their declared types, and calls meet their preconditions.';
export const PURE_PREDICATES = 'Predicates change nothing.';
export const PLAIN_PROPERTIES = 'Objects that come from outside the project have plain, writable properties.';

// TypeScript itself allows each of these to be broken.
export const NO_WIDER_TYPE = 'No code changes an array or an object through a wider type than it has here.';
export const NO_HIDDEN_PROPERTY =
  'An optional property is missing or has its type, also where the object was passed as a type without it.';
export const NO_WIDER_SIGNATURE =
  'No call goes through a type that takes wider arguments, unless the class extends or implements it.';
