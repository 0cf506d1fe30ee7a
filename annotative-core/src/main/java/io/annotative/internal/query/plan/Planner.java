package io.annotative.internal.query.plan;

import io.annotative.Annotation;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.column.Columns;
import io.annotative.internal.exact.TextShapes;
import io.annotative.internal.list.AnnotationList;
import io.annotative.internal.list.Partition;
import io.annotative.internal.list.Shape;
import io.annotative.internal.query.pattern.TermSet;
import io.annotative.query.BareName;
import io.annotative.query.Capture;
import io.annotative.query.Expr;
import io.annotative.query.ExprVisitor;
import io.annotative.query.Extremes;
import io.annotative.query.InvalidQueryException;
import io.annotative.query.PointingInto;
import io.annotative.query.Repetition;
import io.annotative.query.TermPattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans a query over one source of lists.
 *
 * <p>Where spans of one name nest, the name stands for several lists, and so does a filter of it.
 * The planner therefore turns each expression into <em>levels</em>: plans whose hits together are
 * the expression's. The combining operators take the innermost hits and give one level.
 */
public final class Planner {
  /** The most steps in a plan. Levels and alternatives multiply those of the query. */
  private static final long MAX_STEPS = 250_000;

  private static final int NODE_BYTES = 200;

  /** Most plans are this small, which is quicker to see than to count their steps. */
  private static final int FEW_STEPS = 12;

  private final NodePlans nodes = new NodePlans();
  private final ListSource source;
  private final RememberedLists lists;
  private final Expr query;
  private final long addressLimit;
  private final Plans plans;
  private final Filters filters;
  private final Sequences sequences;
  private @Nullable IdentityHashMap<Plan, Long> steps;
  private long margin;

  /** Null if the source has no columns, and while a plan by addresses alone is being made. */
  private @Nullable ColumnPlanner columns;

  /** If the source has columns, the levels by addresses alone of what has been planned so. */
  private @Nullable IdentityHashMap<Expr, List<Plan>> plain;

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
    Columns stored = source.columns();
    if (stored != null) {
      this.plain = new IdentityHashMap<>();
      this.columns = new ColumnPlanner(stored, source, this::byAddress);
    }
  }

  /** Throws {@link InvalidQueryException} if the query would have endless hits. */
  public static void checkFinite(Expr query) {
    if (!WindowUse.finite(query)) {
      throw new InvalidQueryException(
          "the query has endless hits, since windows lie everywhere; tie them to the text, as in"
              + " #3 CONTAINING word or #3 IN :title:");
    }
  }

  /** Returns the levels of a finite query; there are none if it plainly has no hits. */
  public static List<Plan> plan(Expr query, ListSource source) throws IOException {
    checkFinite(query);
    return planChecked(settled(query, source), source);
  }

  /** As {@link #plan}, for a query that has passed {@link #checkFinite} and has no bare names. */
  public static List<Plan> planChecked(Expr query, ListSource source) throws IOException {
    return new Planner(query, source).levels(query);
  }

  /** Returns the levels of any query but an endless one with repetition. Windows lie everywhere. */
  public static List<Plan> planEndless(Expr written, ListSource source) throws IOException {
    Expr query = settled(written, source);
    Planner planner = new Planner(query, source);
    planner.margin = WindowUse.finite(query) ? 0 : Annotation.MAX_ADDRESS;
    if (planner.margin > 0 && Nodes.has(query, Repetition.class)) {
      checkFinite(query);
    }
    return planner.levels(query);
  }

  private static Expr settled(Expr query, ListSource source) throws IOException {
    return BareNames.resolve(query, source.words(), name -> !source.levels(name).isEmpty());
  }

  /** Returns the innermost hits of some levels. */
  public static Plan innermost(List<Plan> levels) {
    return new Plans(1, 1).oneOf(levels);
  }

  /** Returns their outermost hits, with a shape whose widths hold for all of them. */
  public static Plan outermost(List<Plan> levels) {
    return Plans.outermost(levels);
  }

  /** The result must not be changed. */
  private List<Plan> levels(Expr expr) throws IOException {
    if (columns != null) {
      Expr rewritten = columns.rewrite(expr);
      List<Plan> planned = columns.planned(rewritten);
      return planned != null ? planned : planNode(rewritten);
    }
    if (plain == null) {
      return planNode(expr);
    }
    List<Plan> levels = plain.get(expr);
    if (levels == null) {
      levels = planNode(expr);
      plain.put(expr, levels);
    }
    return levels;
  }

  private List<Plan> byAddress(Expr expr) throws IOException {
    ColumnPlanner outer = columns;
    columns = null;
    List<Plan> levels = levels(expr);
    columns = outer;
    return levels;
  }

  private List<Plan> planNode(Expr expr) throws IOException {
    List<Plan> levels = expr.accept(nodes);
    if (levels.size() == 1) {
      Plan only = levels.get(0);
      if (only instanceof Plan.Nothing) {
        return List.of();
      }
      if (only instanceof Plan.Leaf || spare(only, FEW_STEPS) >= 0) {
        return levels;
      }
    }
    plans.hold(NODE_BYTES);
    levels = new ArrayList<>(levels);
    levels.removeIf(level -> level instanceof Plan.Nothing);
    if (steps(levels) > MAX_STEPS) {
      throw new InvalidQueryException(
          "the query takes more than " + MAX_STEPS + " steps over this index's lists");
    }
    return levels;
  }

  /** Plans each kind of node. */
  private final class NodePlans implements ExprVisitor<List<Plan>, IOException> {
    @Override
    public List<Plan> feature(Expr.Feature feature) throws IOException {
      return lists.feature(feature.name());
    }

    @Override
    public List<Plan> text(Expr.Text text) throws IOException {
      return List.of(Spellings.phrase(text.text(), lists, plans, filters, sequences));
    }

    @Override
    public List<Plan> prefix(Expr.Prefix prefix) throws IOException {
      String folded = source.words().feature(prefix.prefix());
      return List.of(
          Prefixes.plan(folded + "*", source.wordsWithPrefix(folded), source.hasCursors(), plans));
    }

    @Override
    public List<Plan> pattern(TermPattern pattern) throws IOException {
      TermSet set = TermSet.of(pattern, source.words());
      return set.isForFeatures()
          ? source.levelsIn(set).stream().map(level -> Plans.leaf(set.label(), level)).toList()
          : List.of(Prefixes.plan(set.label(), source.wordsIn(set), source.hasCursors(), plans));
    }

    @Override
    public List<Plan> bareName(BareName name) {
      throw BareNames.unresolved(name);
    }

    @Override
    public List<Plan> window(Expr.Window window) {
      margin = margin > 0 ? margin : 2 * WindowUse.of(query).overhang();
      long last = Math.min(Annotation.MAX_ADDRESS, addressLimit + margin);
      Shape shape = new Shape(last + margin, window.size(), window.size(), false, false);
      return List.of(new Plan.Windows(-margin, last, shape));
    }

    @Override
    public List<Plan> filter(Expr.Filter filter) throws IOException {
      Plan.Relation relation =
          switch (filter.relation()) {
            case IN -> Plan.Relation.IN;
            case CONTAINING -> Plan.Relation.CONTAINING;
            case OVERLAPPING -> Plan.Relation.OVERLAPPING;
          };
      return filtered(filter.left(), relation, 0, filter.negated(), filter.right());
    }

    @Override
    public List<Plan> near(Expr.Near near) throws IOException {
      return filtered(
          near.left(), Plan.Relation.NEAR, near.distance(), near.negated(), near.right());
    }

    @Override
    public List<Plan> combination(Expr.Combination combination) throws IOException {
      return List.of(
          switch (combination.combinator()) {
            case ALL_OF -> plans.allOf(innermostOfEach(combination));
            case ONE_OF -> plans.oneOf(innermostOfEach(combination));
            case IN_ORDER -> plans.inOrder(innermostOfEach(combination));
            case ADJACENT -> adjacent(combination);
          });
    }

    @Override
    public List<Plan> valueTest(Expr.ValueTest test) throws IOException {
      HitTest passes = new HitTest.ValueIs(test.comparison(), test.bound());
      List<Plan> levels = new ArrayList<>(levels(test.operand()));
      levels.replaceAll(level -> Plans.where(level, passes));
      return levels;
    }

    @Override
    public List<Plan> wordsTest(Expr.WordsTest test) throws IOException {
      return withWords(test.operand(), test.text());
    }

    @Override
    public List<Plan> textTest(Expr.TextTest test) throws IOException {
      HitTest passes = new HitTest.TextIs(test.text(), source.textMatchers(test));
      List<Plan> levels =
          new ArrayList<>(
              TextShapes.showsItsWords(test.text())
                  ? withWords(test.operand(), test.text())
                  : levels(test.operand()));
      levels.replaceAll(level -> Plans.where(level, passes));
      return levels;
    }

    @Override
    public List<Plan> repetition(Repetition repetition) throws IOException {
      return List.of(adjacent(repetition));
    }

    @Override
    public List<Plan> extremes(Extremes extremes) throws IOException {
      List<Plan> levels = levels(extremes.operand());
      return List.of(extremes.outer() ? Plans.outermost(levels) : plans.oneOf(levels));
    }

    @Override
    public List<Plan> pointingInto(PointingInto pointing) throws IOException {
      List<Plan> levels = new ArrayList<>(levels(pointing.left()));
      Plan targets = Plans.outermost(levels(pointing.right()));
      String name = Nodes.narrowedFeature(pointing.left());
      List<Plan> whole = name.isEmpty() ? List.of() : lists.feature(name);
      Plan.Leaf feature = whole.size() == 1 && whole.get(0) instanceof Plan.Leaf leaf ? leaf : null;
      levels.replaceAll(level -> plans.linksTo(level, targets, feature, source));
      return levels;
    }

    @Override
    public List<Plan> capture(Capture capture) throws IOException {
      return levels(capture.operand());
    }

    @Override
    public List<Plan> link(Expr.Link link) throws IOException {
      List<Plan> links = levels(link.operand()).stream().filter(l -> l.shape().valued()).toList();
      Shape shape = new Shape(Plans.estimate(links), 1, 1, false, true);
      return links.isEmpty() ? List.of() : List.of(new Plan.Targets(links, source, shape));
    }
  }

  /** The empty address after each document stops a sequence, unless a window bridges it. */
  private Plan adjacent(Expr expr) throws IOException {
    Sequence sequence = sequence(expr);
    Plan plan = Nodes.repeats(expr) ? Sequences.every(sequence) : sequences.plan(sequence);
    Partition partition = source.partition();
    boolean windowsListed = margin > 0;
    return partition != null && windowsListed
        ? Plans.where(plan, new HitTest.InOneDocument(partition))
        : plan;
  }

  private List<Plan> innermostOfEach(Expr.Combination combination) throws IOException {
    List<Plan> operands = new ArrayList<>();
    for (Expr operand : combination.operands()) {
      operands.add(plans.oneOf(levels(operand)));
    }
    return operands;
  }

  private Sequence sequence(Expr expr) throws IOException {
    if (expr instanceof Capture capture) {
      return sequence(capture.operand());
    } else if (expr instanceof Repetition times) {
      return sequences.repeat(sequence(times.operand()), times.min(), times.max());
    }
    List<Sequence> parts = new ArrayList<>();
    Expr.Combinator combinator = expr instanceof Expr.Combination c ? c.combinator() : null;
    if (combinator == Expr.Combinator.ADJACENT || combinator == Expr.Combinator.ONE_OF) {
      for (Expr operand : expr.operands()) {
        parts.add(sequence(operand));
      }
    } else {
      List<Plan> levels = levels(expr);
      if (levels.size() == 1) {
        return new Sequence.Step(levels.get(0));
      }
      levels.forEach(level -> parts.add(new Sequence.Step(level)));
    }
    return combinator == Expr.Combinator.ADJACENT
        ? sequences.chain(parts)
        : sequences.choice(parts);
  }

  private List<Plan> filtered(
      Expr left, Plan.Relation relation, long distance, boolean negated, Expr right)
      throws IOException {
    List<Plan> levels = new ArrayList<>(levels(left));
    if (right instanceof Expr.Window window) {
      levels.replaceAll(level -> filters.byWindow(level, relation, negated, window.size()));
    } else if (!levels.isEmpty()) {
      List<Plan> rights = levels(right);
      levels.replaceAll(level -> filters.filter(level, relation, distance, negated, rights));
    }
    return levels;
  }

  private List<Plan> withWords(Expr hits, String text) throws IOException {
    List<Plan> operand = levels(hits);
    Plan.Leaf feature =
        hits instanceof Expr.Feature
                && operand.size() == 1
                && operand.get(0) instanceof Plan.Leaf leaf
            ? leaf
            : null;
    List<Plan> levels = new ArrayList<>();
    for (List<Spellings.Token> way :
        new Spellings(source.split(text), lists, plans, filters).ways()) {
      levels.addAll(withWords(new ArrayList<>(operand), way, feature));
    }
    return levels;
  }

  /**
   * A hit has exactly these words if it holds them in order and has no more words than that.
   *
   * @param feature the only level, if that is the whole list of a feature
   */
  private List<Plan> withWords(
      List<Plan> levels, List<Spellings.Token> way, Plan.@Nullable Leaf feature)
      throws IOException {
    AnnotationList marks =
        lists.leaf(FeatureNames.MARKS) instanceof Plan.Leaf leaf ? leaf.list() : null;
    List<Plan> words = Spellings.plans(way);
    int count = way.stream().mapToInt(Spellings.Token::width).sum();
    if (count > 0) {
      List<Plan> inOrder = List.of(marks == null ? plans.adjacent(words) : plans.inOrder(words));
      levels.replaceAll(l -> filters.filter(l, Plan.Relation.CONTAINING, 0, false, inOrder));
    }
    if (marks != null
        && feature != null
        && MostWords.in(feature, marks, source.cache(), levels.get(0).shape().estimate())
            <= count) {
      return levels;
    }
    levels.replaceAll(
        level ->
            marks == null
                ? plans.width(level, count, count)
                : Plans.where(level, new HitTest.WordCount(count, marks)));
    return levels;
  }

  /** Returns what is left of a number of steps after a plan's, or less than 0. */
  private static int spare(Plan plan, int steps) {
    List<Plan> operands = plan instanceof Plan.Leaf ? List.of() : plan.operands();
    int left = steps - 1;
    for (int i = 0; i < operands.size() && left >= 0; i++) {
      left = spare(operands.get(i), left);
    }
    return left;
  }

  /** Counts a step once for each use, as it will have a cursor for each. */
  private long steps(List<Plan> plans) {
    IdentityHashMap<Plan, Long> counted = steps != null ? steps : new IdentityHashMap<>();
    steps = counted;
    long sum = 0;
    for (Plan plan : plans) {
      Long known = plan instanceof Plan.Leaf ? Long.valueOf(1) : counted.get(plan);
      if (known == null) {
        known = 1 + steps(plan.operands());
        counted.put(plan, known);
      }
      sum += known;
    }
    return sum;
  }
}
