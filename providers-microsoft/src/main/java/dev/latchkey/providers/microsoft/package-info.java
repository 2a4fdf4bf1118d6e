/** The provider {@code microsoft}. */
@NullMarked
package dev.latchkey.providers.microsoft;

import org.jspecify.annotations.NullMarked;
