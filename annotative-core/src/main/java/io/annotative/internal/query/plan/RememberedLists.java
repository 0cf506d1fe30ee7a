package io.annotative.internal.query.plan;

import io.annotative.internal.QueryScope;
import io.annotative.internal.list.AnnotationList;
import io.annotative.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Looks each name up once, so that a query which repeats its words holds their lists once. */
final class RememberedLists {
  private final ListSource source;
  private final Map<String, Plan> leaves = new HashMap<>(4);
  private final Map<String, List<Plan>> features = new HashMap<>(4);

  RememberedLists(ListSource source) {
    this.source = source;
  }

  Words words() {
    return source.words();
  }

  List<String> split(String text) {
    return source.split(text);
  }

  /** Returns the plan of the list with exactly this name. */
  Plan leaf(String name) throws IOException {
    QueryScope.tick();
    Plan leaf = leaves.get(name);
    if (leaf == null) {
      leaf = Plans.leaf(name, source.list(name));
      leaves.put(name, leaf);
    }
    return leaf;
  }

  /** Returns a plan for each of the lists that a feature stands for. */
  List<Plan> feature(String name) throws IOException {
    List<Plan> lists = features.get(name);
    if (lists == null) {
      lists = new ArrayList<>(1);
      for (AnnotationList list : source.levels(name)) {
        lists.add(Plans.leaf(name, list));
      }
      features.put(name, lists);
    }
    return lists;
  }
}
