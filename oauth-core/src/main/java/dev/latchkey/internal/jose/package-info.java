/** Signing, checking and sealing. Nimbus and the JDK do the cryptography. */
@NullMarked
package dev.latchkey.internal.jose;

import org.jspecify.annotations.NullMarked;
