package io.annotative.internal.plan;

import io.annotative.internal.list.Shape;
import java.util.ArrayList;
import java.util.List;

/** Describes a plan for people: a step a line, its operands indented below it. */
public final class Explainer {
  private static final int MAX_LINES = 500;

  private final List<String> lines = new ArrayList<>();

  private Explainer() {}

  public static String explain(List<Plan> layers) {
    Explainer explainer = new Explainer();
    if (layers.size() > 1) {
      explainer.lines.add("all hits of " + layers.size() + " layers of nested spans");
    }
    layers.forEach(layer -> explainer.add(layer, layers.size() > 1 ? 1 : 0));
    return layers.isEmpty() ? "no hits" : String.join("\n", explainer.lines);
  }

  private void add(Plan plan, int depth) {
    if (lines.size() == MAX_LINES) {
      lines.add("(further steps are not shown)");
    } else if (lines.size() < MAX_LINES) {
      String hits = (plan instanceof Plan.Leaf ? "  [" : "  [about ") + plan.shape().estimate();
      lines.add("  ".repeat(depth) + describe(plan) + hits + "]");
      plan.operands().forEach(operand -> add(operand, depth + 1));
    }
  }

  private static String describe(Plan plan) {
    long maxWidth = plan.shape().maxWidth();
    if (plan instanceof Plan.Leaf leaf) {
      return "list " + leaf.label();
    } else if (plan instanceof Plan.Windows) {
      return "windows of " + maxWidth;
    } else if (plan instanceof Plan.Filter filter) {
      return (filter.negated() ? "NOT " : "")
          + filter.relation()
          + (filter.relation() == Plan.Relation.NEAR ? "/" + filter.distance() : "")
          + (filter.drivenByWitnesses() ? ", driven by the right" : ", driven by the left");
    } else if (plan instanceof Plan.Where where) {
      return describe(where.test());
    } else if (plan instanceof Plan.Pair pair) {
      boolean bounded = pair.join() != Plan.Join.OR && maxWidth < Shape.UNBOUNDED;
      return pair.join() + (bounded ? " within " + maxWidth : "");
    } else if (plan instanceof Plan.Adjacent) {
      return (plan.shape().fixedWidth() ? "phrase" : "NEXT") + ", driven by the rarest";
    } else if (plan instanceof Plan.Matches) {
      return "NEXT with many alternatives, by hoppers";
    }
    return plan instanceof Plan.Targets ? "targets of links" : "no hits";
  }

  private static String describe(HitTest test) {
    if (test instanceof HitTest.Width width) {
      return "width from "
          + width.min()
          + (width.max() < Shape.UNBOUNDED ? " to " + width.max() : "");
    }
    if (test instanceof HitTest.ValueIs value) {
      return "value " + value.comparison().symbol() + " " + value.bound();
    }
    return test instanceof HitTest.WordCount count
        ? "word count " + count.words()
        : "within one document";
  }
}
