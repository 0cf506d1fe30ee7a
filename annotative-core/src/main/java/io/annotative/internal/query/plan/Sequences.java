package io.annotative.internal.query.plan;

import io.annotative.internal.list.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Plans {@code NEXT}: as a union of plain sequences if they are few, else as a pattern. */
final class Sequences {
  /** Each way through the alternatives reads its lists anew, so there must not be many. */
  private static final int MAX_WAYS = 16;

  private final Plans plans;

  Sequences(Plans plans) {
    this.plans = plans;
  }

  /** Returns a choice. Options of one fixed width cannot nest, so they become one step. */
  Sequence choice(List<Sequence> options) {
    Map<Long, List<Plan>> byWidth = new TreeMap<>();
    List<Sequence> kept = new ArrayList<>();
    for (Sequence option : options) {
      if (option instanceof Sequence.Step step && step.plan().shape().fixedWidth()) {
        long width = step.plan().shape().minWidth();
        byWidth.computeIfAbsent(width, unused -> new ArrayList<>()).add(step.plan());
      } else {
        kept.add(option);
      }
    }
    byWidth.values().forEach(alike -> kept.add(new Sequence.Step(plans.oneOf(alike))));
    kept.removeIf(Sequences::isEmpty);
    if (kept.size() > 1) {
      return new Sequence.Choice(kept);
    }
    return kept.isEmpty() ? new Sequence.Step(Plans.NOTHING) : kept.get(0);
  }

  /** Returns a chain, as one step if it holds no choice. */
  Sequence chain(List<Sequence> parts) {
    List<Plan> plain = new ArrayList<>(parts.size());
    for (Sequence part : parts) {
      if (isEmpty(part)) {
        return part;
      }
      if (part instanceof Sequence.Step step) {
        plain.add(step.plan());
      }
    }
    return plain.size() == parts.size()
        ? new Sequence.Step(plans.adjacent(plain))
        : new Sequence.Chain(parts);
  }

  /** Returns the minimal matches. */
  Plan plan(Sequence sequence) {
    if (sequence instanceof Sequence.Step step) {
      return step.plan();
    }
    if (ways(sequence) <= MAX_WAYS) {
      return plans.oneOf(spellOut(sequence).stream().map(plans::adjacent).toList());
    }
    long estimate = Plans.estimate(sequence.steps());
    return new Plan.Matches(sequence, new Shape(estimate, 1, Shape.UNBOUNDED, false, false));
  }

  private static boolean isEmpty(Sequence sequence) {
    return sequence instanceof Sequence.Step step && step.plan() instanceof Plan.Nothing;
  }

  private static int ways(Sequence sequence) {
    int ways = 1;
    if (sequence instanceof Sequence.Choice choice) {
      ways = choice.options().stream().mapToInt(Sequences::ways).sum();
    } else if (sequence instanceof Sequence.Chain chain) {
      for (Sequence part : chain.parts()) {
        ways = Math.min(MAX_WAYS + 1, ways * ways(part));
      }
    }
    return Math.min(MAX_WAYS + 1, ways);
  }

  private static List<List<Plan>> spellOut(Sequence sequence) {
    List<List<Plan>> ways = new ArrayList<>();
    if (sequence instanceof Sequence.Choice choice) {
      choice.options().forEach(option -> ways.addAll(spellOut(option)));
    } else if (sequence instanceof Sequence.Chain chain) {
      ways.add(new ArrayList<>());
      for (Sequence part : chain.parts()) {
        List<List<Plan>> tails = spellOut(part);
        for (List<Plan> head : List.copyOf(ways)) {
          for (List<Plan> tail : tails.subList(1, tails.size())) {
            ways.add(new ArrayList<>(head));
            ways.get(ways.size() - 1).addAll(tail);
          }
          head.addAll(tails.get(0));
        }
      }
    } else {
      ways.add(sequence.steps());
    }
    return ways;
  }
}
