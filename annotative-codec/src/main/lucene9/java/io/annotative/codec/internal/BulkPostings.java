package io.annotative.codec.internal;

import org.apache.lucene.index.ImpactsEnum;

/** Stands for the bulk calls on postings, which only Lucene 10 makes. */
abstract class BulkPostings extends ImpactsEnum {}
