/** The programs that {@code plugins/verify} runs beside the hosts' distributions. */
@NullMarked
package io.annotative.plugins.nodes;

import org.jspecify.annotations.NullMarked;
