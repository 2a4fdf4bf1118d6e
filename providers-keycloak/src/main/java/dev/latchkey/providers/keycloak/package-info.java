/** The provider {@code keycloak}. */
@NullMarked
package dev.latchkey.providers.keycloak;

import org.jspecify.annotations.NullMarked;
