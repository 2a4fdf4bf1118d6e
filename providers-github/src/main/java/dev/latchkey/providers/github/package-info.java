/** The provider {@code github}. */
@NullMarked
package dev.latchkey.providers.github;

import org.jspecify.annotations.NullMarked;
