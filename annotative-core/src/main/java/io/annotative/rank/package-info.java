/**
 * Ranked retrieval over an index. A {@link io.annotative.rank.RankingModel} annotates units with
 * their term statistics, and a {@link io.annotative.rank.Ranker} finds the best units in a view of
 * it.
 */
@NullMarked
package io.annotative.rank;

import org.jspecify.annotations.NullMarked;
