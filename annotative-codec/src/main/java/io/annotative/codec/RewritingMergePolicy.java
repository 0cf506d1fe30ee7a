package io.annotative.codec;

import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code IndexWriter.forceMerge} write every segment again with the writer's codec, each on
 * its own, whatever number of segments is asked for. It converts an index to the annotative format
 * or back at once, where ordinary merges would do so over time.
 *
 * <p>A policy that retains soft deletes must wrap this one, and not the other way round.
 */
public final class RewritingMergePolicy extends FilterMergePolicy {
  /** Leaves all other merges to {@code in}. */
  public RewritingMergePolicy(MergePolicy in) {
    super(in);
  }

  @Override
  public @Nullable MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> isOriginal,
      MergeContext context) {
    MergeSpecification rewrites = new MergeSpecification();
    for (SegmentCommitInfo segment : segments) {
      if (isOriginal.getOrDefault(segment, false)
          && !context.getMergingSegments().contains(segment)) {
        rewrites.add(new OneMerge(List.of(segment)));
      }
    }
    return rewrites.merges.isEmpty() ? null : rewrites;
  }
}
