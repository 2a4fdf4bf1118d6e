/** The provider {@code google}. */
@NullMarked
package dev.latchkey.providers.google;

import org.jspecify.annotations.NullMarked;
