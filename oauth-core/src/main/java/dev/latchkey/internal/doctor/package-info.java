/** Tries a client's settings against its provider. */
@NullMarked
package dev.latchkey.internal.doctor;

import org.jspecify.annotations.NullMarked;
