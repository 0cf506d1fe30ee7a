package io.annotative.internal.store.replay;

import io.annotative.index.IndexView;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.list.AnnotationList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists features: it joins the levels of each, and leaves out hidden lists and empty ones. */
final class FeatureCursor implements IndexView.Features {
  private final NameUnion names;
  private final Dictionaries dictionaries;
  private final List<AnnotationList> levels = new ArrayList<>();
  private String name = "";

  /** The feature of the list that {@link #names} stands on, or null after the last. */
  private @Nullable String ahead;

  FeatureCursor(NameUnion names, Dictionaries dictionaries) throws IOException {
    this.names = names;
    this.dictionaries = dictionaries;
    this.ahead = following(names);
  }

  private static @Nullable String following(NameUnion names) throws IOException {
    return names.next() ? FeatureNames.visible(names.name().utf8ToString()) : null;
  }

  @Override
  public boolean next() throws IOException {
    levels.clear();
    while (ahead != null && (levels.isEmpty() || ahead.equals(name))) {
      name = ahead;
      AnnotationList list =
          name.isEmpty() ? null : dictionaries.visible(names.name(), names.lists());
      if (list != null) {
        levels.add(list);
      }
      ahead = following(names);
    }
    return !levels.isEmpty();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long count() throws IOException {
    long count = 0;
    for (AnnotationList level : levels) {
      count += level.count();
    }
    return count;
  }
}
