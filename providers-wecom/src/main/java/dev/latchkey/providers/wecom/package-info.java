/** The provider {@code wecom}. */
@NullMarked
package dev.latchkey.providers.wecom;

import org.jspecify.annotations.NullMarked;
