/** Small tools that know nothing of OAuth. */
@NullMarked
package dev.latchkey.internal.base;

import org.jspecify.annotations.NullMarked;
