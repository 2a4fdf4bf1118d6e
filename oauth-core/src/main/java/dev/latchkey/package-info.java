/** Signs people in and keeps their tokens fresh. Start at {@link dev.latchkey.Latchkey}. */
@NullMarked
package dev.latchkey;

import org.jspecify.annotations.NullMarked;
