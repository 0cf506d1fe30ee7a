/** The small text formats that the other packages share: lines, JSON members and vectors. */
@NullMarked
package io.annotative.experiments.internal.text;

import org.jspecify.annotations.NullMarked;
