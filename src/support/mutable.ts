// The components of a schema and the types of an object model are read-only once built. Their builders use this type.

/** `T` without `readonly` on its own properties. */
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
