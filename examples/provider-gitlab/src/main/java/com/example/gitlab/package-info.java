/** A Latchkey provider for GitLab. */
@NullMarked
package com.example.gitlab;

import org.jspecify.annotations.NullMarked;
