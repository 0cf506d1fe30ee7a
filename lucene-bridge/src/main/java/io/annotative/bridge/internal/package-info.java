/** Lists of annotations read as Lucene's postings, and what else the bridge shares. Not API. */
@NullMarked
package io.annotative.bridge.internal;

import org.jspecify.annotations.NullMarked;
