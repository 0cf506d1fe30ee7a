package io.annotative.bridge;

import io.annotative.Annotation;
import io.annotative.bridge.late.LateAnnotations;
import io.annotative.internal.FeatureNames;
import io.annotative.internal.query.eval.RandomContent;
import io.annotative.query.Expr;
import io.annotative.text.AnnotatedText;
import io.annotative.text.Words;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * A generated record, which can be indexed with all its annotations or with some left for later.
 */
record Generated(RandomContent content) {
  static Generated of(Random random) {
    int size = 1 + random.nextInt(random.nextInt(8) == 0 ? 100 : 20);
    RandomContent content = RandomContent.of(random, size);
    content.lists().put(FeatureNames.RECORD, List.of(new Annotation(0, size - 1)));
    return new Generated(content);
  }

  /** Returns the record with the features that pass a test. Links are those within it. */
  AnnotatedText text(Predicate<String> features) {
    AnnotatedText text = new AnnotatedText();
    for (String token : content.tokens()) {
      text = token == null ? text.appendMark(',') : text.appendFiller(" ").appendText(token);
    }
    AnnotatedText record = text;
    each(features, (name, a) -> record.annotate(name, (int) a.start(), (int) a.end(), a.value()));
    return record;
  }

  LateAnnotations late(Predicate<String> features) {
    LateAnnotations late = new LateAnnotations();
    each(features, (name, a) -> late.add(name, (int) a.start(), (int) a.end(), a.value()));
    return late;
  }

  void each(Predicate<String> features, BiConsumer<String, Annotation> action) {
    content
        .lists()
        .forEach(
            (list, annotations) -> {
              String name = FeatureNames.visible(list);
              if (!name.isEmpty() && !Words.isWord(name) && features.test(name)) {
                annotations.forEach(annotation -> action.accept(name, annotation));
              }
            });
  }

  List<Annotation> hits(Expr query) {
    return content.oracle(content.tokens().size()).hits(query).stream()
        .filter(hit -> hit.start() >= 0)
        .toList();
  }
}
