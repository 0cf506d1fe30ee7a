package io.annotative.queries.internal.late;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterDirectoryReader;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/** A reader whose segments show their layers. A segment without any is not wrapped. */
public final class LayeredReader extends FilterDirectoryReader {
  private final @Nullable CacheHelper cacheHelper;

  public LayeredReader(DirectoryReader in) throws IOException {
    this(in, List.of());
  }

  /** The segments in {@code earlier} pass on their cache keys where nothing has changed. */
  private LayeredReader(DirectoryReader in, List<? extends LeafReader> earlier) throws IOException {
    super(in, new Wrapper(earlier));
    this.cacheHelper = ownKey(in.getReaderCacheHelper());
  }

  /** Returns a new cache key that lives as long as another. */
  static @Nullable CacheHelper ownKey(@Nullable CacheHelper lifetime) {
    return lifetime == null ? null : new Key(lifetime);
  }

  @Override
  protected DirectoryReader doWrapDirectoryReader(DirectoryReader reopened) throws IOException {
    return new LayeredReader(reopened, getSequentialSubReaders());
  }

  @Override
  public @Nullable CacheHelper getReaderCacheHelper() {
    return cacheHelper;
  }

  private static final class Key extends DelegatingCacheHelper {
    Key(CacheHelper lifetime) {
      super(lifetime);
    }
  }

  private static final class Wrapper extends SubReaderWrapper {
    /** Emptied as it is used, since the reader keeps its wrapper. */
    private final Map<CacheKey, LayeredSegment> earlier = new HashMap<>();

    Wrapper(List<? extends LeafReader> segments) {
      for (LeafReader segment : segments) {
        if (segment instanceof LayeredSegment layered) {
          CacheHelper core = layered.getDelegate().getCoreCacheHelper();
          if (core != null) {
            earlier.put(core.getKey(), layered);
          }
        }
      }
    }

    @Override
    protected LeafReader[] wrap(List<? extends LeafReader> segments) {
      LeafReader[] wrapped = segments.stream().map(this::wrap).toArray(LeafReader[]::new);
      earlier.clear();
      return wrapped;
    }

    @Override
    public LeafReader wrap(LeafReader segment) {
      CacheHelper core = segment.getCoreCacheHelper();
      return LayeredSegment.of(segment, core == null ? null : earlier.get(core.getKey()));
    }
  }
}
