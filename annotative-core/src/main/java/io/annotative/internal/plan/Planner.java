package io.annotative.internal.plan;

import io.annotative.Annotation;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Shape;
import io.annotative.query.Expr;
import io.annotative.query.InvalidQueryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans a query over one source of lists.
 *
 * <p>Where spans of one name nest, the name stands for several lists, and so does a filter of it.
 * The planner therefore turns each expression into <em>layers</em>: plans whose hits together are
 * the expression's. The combining operators take the innermost hits and give one layer.
 */
public final class Planner {
  /** The most steps in a plan. Layers and alternatives multiply those of the query. */
  private static final long MAX_STEPS = 250_000;

  private final ListSource source;
  private final RememberedLists lists;
  private final Expr query;
  private final long addressLimit;
  private final Plans plans;
  private final Filters filters;
  private final Sequences sequences;
  private final IdentityHashMap<Plan, Long> steps = new IdentityHashMap<>(4);
  private long margin;

  private Planner(Expr query, ListSource source) throws IOException {
    this.source = source;
    this.lists = new RememberedLists(source);
    this.query = query;
    this.addressLimit = source.addressLimit();
    Partition partition = source.partition();
    int documents = partition == null ? 1 : Math.max(1, partition.documents());
    this.plans = new Plans(addressLimit, addressLimit / documents);
    this.filters = new Filters(plans);
    this.sequences = new Sequences(plans);
  }

  /** Throws {@link InvalidQueryException} if the query would have endless hits. */
  public static void checkFinite(Expr query) {
    if (!WindowUse.finite(query)) {
      throw new InvalidQueryException(
          "the query has endless hits, since windows lie everywhere; tie them to the text, as in"
              + " #3 CONTAINING word or #3 IN :title:");
    }
  }

  /** Returns the layers of a finite query; there are none if it plainly has no hits. */
  public static List<Plan> plan(Expr query, ListSource source) throws IOException {
    checkFinite(query);
    return new Planner(query, source).layers(query);
  }

  /** Returns the layers of any query. Windows are listed over all addresses. */
  public static List<Plan> planEndless(Expr query, ListSource source) throws IOException {
    Planner planner = new Planner(query, source);
    planner.margin = WindowUse.finite(query) ? 0 : Annotation.MAX_ADDRESS;
    return planner.layers(query);
  }

  /** Returns the innermost hits of some layers. */
  public static Plan innermost(List<Plan> layers) {
    return new Plans(1, 1).oneOf(layers);
  }

  private List<Plan> layers(Expr expr) throws IOException {
    List<Plan> layers = new ArrayList<>(1);
    if (expr instanceof Expr.Feature feature) {
      layers.addAll(lists.feature(feature.name()));
    } else if (expr instanceof Expr.Filter filter) {
      Plan.Relation relation = Plan.Relation.valueOf(filter.relation().name());
      layers.addAll(filter(filter.left(), relation, 0, filter.negated(), filter.right()));
    } else if (expr instanceof Expr.Near near) {
      layers.addAll(
          filter(near.left(), Plan.Relation.NEAR, near.distance(), near.negated(), near.right()));
    } else if (expr instanceof Expr.ValueTest test) {
      HitTest passes = new HitTest.ValueIs(test.comparison(), test.bound());
      layers(test.operand()).forEach(layer -> layers.add(Plans.where(layer, passes)));
    } else if (expr instanceof Expr.WordsTest test) {
      List<Plan> operand = layers(test.operand());
      Plan.Leaf feature =
          test.operand() instanceof Expr.Feature
                  && operand.size() == 1
                  && operand.get(0) instanceof Plan.Leaf leaf
              ? leaf
              : null;
      for (List<Plan> way : new Spellings(source.split(test.text()), lists, filters).ways()) {
        layers.addAll(withWords(new ArrayList<>(operand), way, feature));
      }
    } else {
      layers.add(single(expr));
    }
    layers.removeIf(layer -> layer instanceof Plan.Nothing);
    if (steps(layers) > MAX_STEPS) {
      throw new InvalidQueryException(
          "the query takes more than " + MAX_STEPS + " steps over this index's lists");
    }
    return layers;
  }

  private Plan single(Expr expr) throws IOException {
    if (expr instanceof Expr.Text text) {
      List<String> words = source.split(text.text());
      if (words.size() > 1) {
        return Spellings.phrase(words, lists, plans, filters, sequences);
      }
      return words.isEmpty() ? Plans.NOTHING : lists.leaf(words.get(0));
    }
    if (expr instanceof Expr.Prefix prefix) {
      String folded = source.words().feature(prefix.prefix());
      return Prefixes.plan(folded, source.wordsWithPrefix(folded), plans);
    }
    if (expr instanceof Expr.Window window) {
      margin = margin > 0 ? margin : 2 * WindowUse.overhang(query);
      long last = Math.min(Annotation.MAX_ADDRESS, addressLimit + margin);
      Shape shape = new Shape(last + margin, window.size(), window.size(), false, false);
      return new Plan.Windows(-margin, last, shape);
    }
    if (expr instanceof Expr.Link link) {
      List<Plan> links = layers(link.operand()).stream().filter(l -> l.shape().valued()).toList();
      Shape shape = new Shape(Plans.estimate(links), 1, 1, false, true);
      return links.isEmpty() ? Plans.NOTHING : new Plan.Targets(links, source, shape);
    }
    Expr.Combination combination = (Expr.Combination) expr;
    return switch (combination.combinator()) {
      case ALL_OF -> plans.allOf(innermostOfEach(combination));
      case ONE_OF -> plans.oneOf(innermostOfEach(combination));
      case IN_ORDER -> plans.inOrder(innermostOfEach(combination));
      case ADJACENT -> adjacent(combination);
    };
  }

  /** The empty address after each document stops a sequence, unless a window bridges it. */
  private Plan adjacent(Expr.Combination combination) throws IOException {
    Plan plan = sequences.plan(sequence(combination));
    Partition partition = source.partition();
    boolean windowsListed = margin > 0;
    return partition != null && windowsListed
        ? Plans.where(plan, new HitTest.InOneDocument(partition))
        : plan;
  }

  private List<Plan> innermostOfEach(Expr.Combination combination) throws IOException {
    List<Plan> operands = new ArrayList<>();
    for (Expr operand : combination.operands()) {
      operands.add(plans.oneOf(layers(operand)));
    }
    return operands;
  }

  private Sequence sequence(Expr expr) throws IOException {
    List<Sequence> parts = new ArrayList<>();
    Expr.Combinator combinator = expr instanceof Expr.Combination c ? c.combinator() : null;
    if (combinator == Expr.Combinator.ADJACENT || combinator == Expr.Combinator.ONE_OF) {
      for (Expr operand : expr.operands()) {
        parts.add(sequence(operand));
      }
    } else {
      layers(expr).forEach(layer -> parts.add(new Sequence.Step(layer)));
    }
    return combinator == Expr.Combinator.ADJACENT
        ? sequences.chain(parts)
        : sequences.choice(parts);
  }

  private List<Plan> filter(
      Expr left, Plan.Relation relation, long distance, boolean negated, Expr right)
      throws IOException {
    List<Plan> layers = layers(left);
    if (right instanceof Expr.Window window) {
      layers.replaceAll(layer -> filters.byWindow(layer, relation, negated, window.size()));
    } else if (!layers.isEmpty()) {
      List<Plan> rights = layers(right);
      layers.replaceAll(layer -> filters.filter(layer, relation, distance, negated, rights));
    }
    return layers;
  }

  /**
   * A hit has exactly these words if it holds them in order and has no more words than that.
   *
   * @param feature the only layer, if that is the whole list of a feature
   */
  private List<Plan> withWords(List<Plan> layers, List<Plan> words, Plan.@Nullable Leaf feature)
      throws IOException {
    AnnotationList marks =
        lists.leaf(FeatureNames.MARKS) instanceof Plan.Leaf leaf ? leaf.list() : null;
    int count = words.size();
    if (count > 0) {
      List<Plan> inOrder = List.of(marks == null ? plans.adjacent(words) : plans.inOrder(words));
      layers.replaceAll(l -> filters.filter(l, Plan.Relation.CONTAINING, 0, false, inOrder));
    }
    if (marks != null
        && feature != null
        && MostWords.in(feature, marks, source.cache(), layers.get(0).shape().estimate())
            <= count) {
      return layers;
    }
    layers.replaceAll(
        layer ->
            marks == null
                ? plans.width(layer, count, count)
                : Plans.where(layer, new HitTest.WordCount(count, marks)));
    return layers;
  }

  /** Counts a step once for each use, as it will have a cursor for each. */
  private long steps(List<Plan> plans) {
    long sum = 0;
    for (Plan plan : plans) {
      Long known = plan instanceof Plan.Leaf ? Long.valueOf(1) : steps.get(plan);
      if (known == null) {
        known = 1 + steps(plan.operands());
        steps.put(plan, known);
      }
      sum += known;
    }
    return sum;
  }
}
