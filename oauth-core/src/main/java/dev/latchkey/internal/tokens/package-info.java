/** Keeps people's tokens fresh in the store. */
@NullMarked
package dev.latchkey.internal.tokens;

import org.jspecify.annotations.NullMarked;
