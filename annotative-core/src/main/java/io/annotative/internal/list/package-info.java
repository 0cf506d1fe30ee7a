/**
 * Lists of annotations: their columnar encoding, which the codec and the store share, and the batch
 * cursor that reads them. Not API.
 */
@NullMarked
package io.annotative.internal.list;

import org.jspecify.annotations.NullMarked;
