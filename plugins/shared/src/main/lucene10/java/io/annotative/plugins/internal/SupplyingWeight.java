package io.annotative.plugins.internal;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight whose scorers all come from its supplier. Lucene 9 needs more for that. */
abstract class SupplyingWeight extends Weight {
  SupplyingWeight(Query query) {
    super(query);
  }
}
