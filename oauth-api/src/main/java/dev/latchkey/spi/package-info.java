/** What a plugin implements, and what the core hands it. */
@NullMarked
package dev.latchkey.spi;

import org.jspecify.annotations.NullMarked;
