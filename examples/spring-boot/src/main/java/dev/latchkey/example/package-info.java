/** Sign in with GitHub from a Spring Boot app. */
@NullMarked
package dev.latchkey.example;

import org.jspecify.annotations.NullMarked;
