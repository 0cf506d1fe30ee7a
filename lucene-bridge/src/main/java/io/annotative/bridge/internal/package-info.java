/** What late layers and snapshot readers share: lists of annotations read as Lucene's postings. */
@NullMarked
package io.annotative.bridge.internal;

import org.jspecify.annotations.NullMarked;
