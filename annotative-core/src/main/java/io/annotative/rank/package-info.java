/**
 * Ranked retrieval over a store. A {@link io.annotative.rank.RankingModel} annotates units with
 * their term statistics, and a {@link io.annotative.rank.Ranker} finds the best units in a
 * snapshot.
 */
@NullMarked
package io.annotative.rank;

import org.jspecify.annotations.NullMarked;
