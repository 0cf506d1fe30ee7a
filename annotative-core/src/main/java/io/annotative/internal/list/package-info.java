/** Lists as every part reads them: cursors, probes and shapes, whatever the encoding. Not API. */
@NullMarked
package io.annotative.internal.list;

import org.jspecify.annotations.NullMarked;
