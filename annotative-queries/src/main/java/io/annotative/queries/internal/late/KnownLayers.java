package io.annotative.queries.internal.late;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.jspecify.annotations.Nullable;

/**
 * What the process has read of the layers of open segments, so that a query needs no special
 * reader. A reader keeps its state of a field until it closes. A segment's core keeps the state
 * that was last asked for, which the next reader shares or starts from.
 *
 * <p>The class's lock guards all of it, and is never held while layers are read.
 */
public final class KnownLayers {
  /** A core's last state of a field, and the layers that have been written to since. */
  private record Latest(LateField state, Set<String> written) {}

  // The keys are weak for the sake of readers that have no cache key, or are never closed.
  private static final Map<Object, Map<String, LateField>> BY_READER = new WeakHashMap<>();
  private static final Map<Object, Map<String, Latest>> BY_CORE = new WeakHashMap<>();

  private KnownLayers() {}

  static LateField of(LeafReader segment, String field, Collection<FieldInfo> layers) {
    CacheHelper core = segment.getCoreCacheHelper();
    Map<String, LateField> own =
        entry(BY_READER, core == null ? null : segment.getReaderCacheHelper(), segment);
    Map<String, Latest> shared = entry(BY_CORE, core, segment);
    synchronized (KnownLayers.class) {
      LateField state = own.get(field);
      if (state == null || !state.has(layers)) {
        state = next(shared, field, layers);
        own.put(field, state);
      }
      return state;
    }
  }

  private static LateField next(
      Map<String, Latest> core, String field, Collection<FieldInfo> layers) {
    Latest latest = core.get(field);
    LateField.Earlier earlier = null;
    if (latest != null) {
      if (latest.written.isEmpty() && latest.state.has(layers)) {
        return latest.state;
      }
      earlier = latest.state.known();
      for (String layer : latest.written) {
        earlier = earlier == null ? null : earlier.distrusting(layer);
      }
    }
    LateField state = LateField.of(field, layers, earlier);
    core.put(field, new Latest(state, new HashSet<>()));
    return state;
  }

  /**
   * Notes that a layer of a segment is being written to. Its generation alone would not always
   * tell: after a rollback, a writer that was opened on a reader uses the same generations again.
   */
  public static synchronized void willChange(
      LeafReader segment, String field, String docValuesField) {
    CacheHelper core = segment.getCoreCacheHelper();
    Latest latest = core == null ? null : BY_CORE.getOrDefault(core.getKey(), Map.of()).get(field);
    if (latest != null) {
      latest.written.add(docValuesField);
    }
  }

  private static <T> Map<String, T> entry(
      Map<Object, Map<String, T>> all, @Nullable CacheHelper lifetime, LeafReader segment) {
    Object key = lifetime == null ? segment : lifetime.getKey();
    Map<String, T> entry;
    synchronized (KnownLayers.class) {
      entry = all.get(key);
      if (entry != null) {
        return entry;
      }
      entry = new HashMap<>();
      all.put(key, entry);
    }
    // Outside the lock, since Lucene calls its listeners under the lock that this takes.
    if (lifetime != null) {
      lifetime.addClosedListener(closed -> forget(all, closed));
    }
    return entry;
  }

  private static synchronized void forget(Map<Object, ?> all, Object key) {
    all.remove(key);
  }
}
