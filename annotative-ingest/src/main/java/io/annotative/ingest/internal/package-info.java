/** What the loaders share with the readers of test collections. */
@NullMarked
package io.annotative.ingest.internal;

import org.jspecify.annotations.NullMarked;
