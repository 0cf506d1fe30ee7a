package io.annotative.internal.pipeline;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What one transaction does to an index's properties: those that it sets, and the {@link Progress}
 * that it undoes by changing what a step has read. An empty value removes a property.
 */
public final class PropertyChanges {
  private final Map<String, String> before;
  private final SortedMap<String, String> changes = new TreeMap<>();

  /** The progress that still holds, by key. */
  private final Map<String, Progress> intact = new HashMap<>();

  private final Set<String> watched = new HashSet<>();

  public PropertyChanges(Map<String, String> before) {
    this.before = before;
    before.forEach(
        (key, value) -> {
          if (key.startsWith(Progress.PREFIX)) {
            intact.put(key, Progress.decode(value));
          }
        });
    watch();
  }

  private void watch() {
    watched.clear();
    intact.values().forEach(progress -> watched.addAll(progress.features()));
  }

  /** Returns some properties as they are after some changes. */
  public static Map<String, String> apply(Map<String, String> before, Map<String, String> changes) {
    SortedMap<String, String> after = new TreeMap<>(before);
    after.putAll(changes);
    after.values().removeIf(String::isEmpty);
    return Collections.unmodifiableMap(after);
  }

  public void set(String key, String value) {
    intact.remove(key);
    if (value.equals(before.getOrDefault(key, ""))) {
      changes.remove(key);
    } else {
      changes.put(key, value);
    }
  }

  public boolean isWatching() {
    return !intact.isEmpty();
  }

  /** Notes that a feature changes from an address on. */
  public void touch(String feature, long address) {
    if (!watched.isEmpty() && (watched.contains(feature) || watched.contains(Progress.ANY))) {
      undo(progress -> address < progress.done() && progress.reads(feature));
    }
  }

  /** Notes that a record changes at an address, and stays. */
  public void touchText(long address) {
    undo(progress -> address < progress.done());
  }

  private void undo(Predicate<Progress> affected) {
    int held = intact.size();
    for (Iterator<Map.Entry<String, Progress>> all = intact.entrySet().iterator();
        all.hasNext(); ) {
      Map.Entry<String, Progress> entry = all.next();
      if (affected.test(entry.getValue())) {
        changes.put(entry.getKey(), new Progress(0, entry.getValue().features()).encode());
        all.remove();
      }
    }
    if (intact.size() < held) {
      watch();
    }
  }

  public Map<String, String> changes() {
    return changes;
  }
}
