/** Access tokens as an API receives them, and the app's own JWTs. */
@NullMarked
package dev.latchkey.internal.bearer;

import org.jspecify.annotations.NullMarked;
