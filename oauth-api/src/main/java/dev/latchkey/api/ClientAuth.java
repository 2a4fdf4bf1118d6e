package dev.latchkey.api;

/** How a client proves itself at the token endpoint: the key {@code client-auth}. */
public enum ClientAuth {
  /** HTTP Basic, with the id and the secret form-encoded first, as RFC 6749 asks. */
  BASIC,
  /** HTTP Basic without the form encoding, for servers that do not decode it. */
  BASIC_RAW,
  /** The id and the secret as form fields. */
  POST,
  /** A JWT signed with the client's private key (RFC 7523). */
  PRIVATE_KEY_JWT,
  /** The id alone, for desktop and mobile apps, which cannot keep a secret. */
  NONE
}
