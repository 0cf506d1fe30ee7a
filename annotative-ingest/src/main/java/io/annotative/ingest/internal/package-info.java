/** What the loaders and annotators share with the test collections and the plugins. Not API. */
@NullMarked
package io.annotative.ingest.internal;

import org.jspecify.annotations.NullMarked;
